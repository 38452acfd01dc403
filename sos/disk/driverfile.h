/* SOS.DRIVER: the system's parameters and a list of driver modules. See docs/formats.md. */
#ifndef A3_SOS_DISK_DRIVERFILE_H
#define A3_SOS_DISK_DRIVERFILE_H

#include "sos/disk/module.h"

typedef struct {
    a3_bytes header; /* what follows the header's length word */
    a3_module *modules;
    size_t count;
    a3_bytes leftover;    /* bytes behind the end marker */
    size_t leftover_from; /* where they began; they are kept only while that still holds */
} a3_driver_file;

/* Takes over the module's memory, also on failure. `index` may be `count`. */
bool a3_driver_file_insert(a3_driver_file *file, size_t index, a3_module *module, a3_error *error);
void a3_driver_file_delete(a3_driver_file *file, size_t index);
bool a3_driver_file_copy(a3_driver_file *to, const a3_driver_file *from, a3_error *error);
void a3_driver_file_free(a3_driver_file *file);

#endif
