/* Where SOS's loader puts each module: downward from the interpreter, the last one first. */
#ifndef A3_SOS_DISK_PLACEMENT_H
#define A3_SOS_DISK_PLACEMENT_H

#include "sos/disk/driverfile.h"

A3_BEGIN_C

enum { A3_BANK_START = 0x2000, A3_BANK_END = 0xA000, A3_TOP_BANK_128K = 2, A3_TOP_BANK_256K = 6 };

/* The loader reads the file into the 64K above this offset of bank 0. */
enum { A3_DRIVER_FILE_OFFSET = 0x0EF8, A3_DRIVER_FILE_MAX = 0x10000 - A3_DRIVER_FILE_OFFSET };

typedef struct {
    int bank;
    uint16_t address;
} a3_place;

/* Moves `*place` down to where this module goes, into the next bank if need be. Begin with the top
 * bank and the interpreter's first page. False if no bank has room for it. */
bool a3_place_module(const a3_module *module, a3_place *place);
/* True if the active modules fit, and none is put over a part of the file that is still needed. */
bool a3_drivers_fit(const a3_driver_file *file, a3_place start);

A3_END_C

#endif
