/* The forms in which a single driver is kept. See docs/formats.md. */
#ifndef A3_SOS_DISK_OBJECTS_H
#define A3_SOS_DISK_OBJECTS_H

#include "sos/disk/module.h"

A3_BEGIN_C

/* A module as it stands in SOS.DRIVER, which is how `extract` and a3driverutil save one. */
bool a3_is_saved_module(const a3_bytes *file);
/* Reads the module at `*offset`, and moves that past it. */
bool a3_module_parse(const a3_bytes *file, size_t *offset, a3_module *module, a3_error *error);
bool a3_module_format(const a3_module *module, a3_bytes *file, a3_error *error);

bool a3_is_code_file(const a3_bytes *file);
/* The code and relocations alone. A keyboard layout comes this way too, and has no DIB. */
bool a3_code_file_unpack(const a3_bytes *file, a3_module *module, a3_error *error);
bool a3_code_file_parse(const a3_bytes *file, a3_module *module, a3_error *error);

bool a3_o65_parse(const a3_bytes *file, a3_module *module, a3_error *error);

A3_END_C

#endif
