/* SOS.DRIVER: the system's parameters and a list of driver modules. See docs/formats.md. */
#ifndef A3_SOS_DISK_DRIVERFILE_H
#define A3_SOS_DISK_DRIVERFILE_H

#include "sos/disk/module.h"

A3_BEGIN_C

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
bool a3_driver_file_parse(const a3_bytes *bytes, a3_driver_file *file, a3_error *error);
/* Appends the file to `bytes`. It fails for a C driver, which has no code. */
bool a3_driver_file_format(const a3_driver_file *file, a3_bytes *bytes, a3_error *error);
/* Up to and with the end marker. */
size_t a3_driver_file_size(const a3_driver_file *file);
bool a3_driver_file_equal(const a3_driver_file *a, const a3_driver_file *b);

/* The values are offsets in the header. */
typedef enum { A3_CHARACTER_SET = 2, A3_KEYBOARD_LAYOUT = 2 + 16 + 1024 } a3_system_table;

typedef struct {
    char text[17]; /* empty if the file lacks the table */
} a3_table_name;

uint16_t a3_driver_file_drives(const a3_driver_file *file);
bool a3_driver_file_set_drives(a3_driver_file *file, uint16_t drives, a3_error *error);
size_t a3_table_size(a3_system_table table);
bool a3_driver_file_has(const a3_driver_file *file, a3_system_table table);
a3_table_name a3_driver_file_table_name(const a3_driver_file *file, a3_system_table table);
/* Only if the file has it. */
const uint8_t *a3_driver_file_table(const a3_driver_file *file, a3_system_table table);
bool a3_driver_file_set_table(a3_driver_file *file, a3_system_table table, const char *name,
                              const uint8_t *data, a3_error *error);

A3_END_C

#endif
