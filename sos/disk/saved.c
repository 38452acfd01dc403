/* A module as three fields, each behind its length. */
#include "sos/disk/objects.h"

bool a3_is_saved_module(const a3_bytes *file) {
    size_t at = 0;
    for (int field = 0; field < 3; field++) {
        if (at + 2 > file->size || (field == 1 && a3_word(file->data + at) < A3_DIB_DCB_LENGTH))
            return false;
        at += 2U + a3_word(file->data + at);
    }
    return at == file->size;
}

static bool read_field(const a3_bytes *file, size_t *at, const char *name, a3_bytes *field,
                       a3_error *error) {
    if (*at + 2 > file->size)
        return a3_fail(
            error, "the file is cut short: it ends at byte %zu, where a driver's %s should begin",
            file->size, name);
    const size_t size = a3_word(file->data + *at);
    if (size > A3_MODULE_FIELD_MAX)
        return a3_fail(error, "the %s at byte %zu claims %zu bytes, and the limit is %d", name, *at,
                       size, A3_MODULE_FIELD_MAX);
    if (*at + 2 + size > file->size)
        return a3_fail(error,
                       "the file is cut short: the %s at byte %zu needs %zu bytes and %zu are left",
                       name, *at, size, file->size - *at - 2);
    *at += 2 + size;
    return a3_bytes_append(field, file->data + *at - size, size, error);
}

bool a3_module_parse(const a3_bytes *file, size_t *offset, a3_module *module, a3_error *error) {
    *module = (a3_module){0};
    if (read_field(file, offset, "comment", &module->comment, error) &&
        read_field(file, offset, "code", &module->code, error) &&
        read_field(file, offset, "relocation table", &module->relocations, error) &&
        a3_module_index(module, error))
        return true;
    a3_module_free(module);
    return false;
}

static bool write_field(a3_bytes *file, const a3_bytes *field, a3_error *error) {
    return a3_bytes_append_word(file, field->size, error) &&
           a3_bytes_append(file, field->data, field->size, error);
}

bool a3_module_format(const a3_module *module, a3_bytes *file, a3_error *error) {
    if (module->dib_only)
        return a3_fail(error, "%s is a C driver and has no 6502 code to write",
                       a3_dib_name(module->code.data).text);
    return write_field(file, &module->comment, error) && write_field(file, &module->code, error) &&
           write_field(file, &module->relocations, error);
}
