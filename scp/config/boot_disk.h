/* What a disk's kernel and interpreter mean for its drivers. The disk may be NULL. */
#ifndef A3_SCP_CONFIG_BOOT_DISK_H
#define A3_SCP_CONFIG_BOOT_DISK_H

#include "scp/config/read_drivers.h"

/* The drivers have the memory below this. */
uint16_t interpreter_start(const disk_or_file *disk);
/* As the driver file says, unless the disk has soshdboot's kernel, which counts for itself. */
uint16_t drive_count(const disk_or_file *disk, const a3_driver_file *file);

#endif
