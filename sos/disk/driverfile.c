#include "sos/disk/driverfile.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sos/disk/objects.h"

#define LABEL "SOS DRVR"
enum { LABEL_SIZE = 8, HEADER_SIZE = 0x522, TABLE_NAME_SIZE = 16, END_MARKER = 0xFFFF };
enum { DEFAULT_DRIVES = 2, MOST_MODULES = 256 };

bool a3_driver_file_insert(a3_driver_file *file, size_t index, a3_module *module, a3_error *error) {
    a3_module *grown = realloc(file->modules, (file->count + 1) * sizeof *grown);
    if (!grown) {
        a3_module_free(module);
        return a3_fail(error, "out of memory");
    }
    memmove(grown + index + 1, grown + index, (file->count - index) * sizeof *grown);
    grown[index] = *module;
    *module = (a3_module){0};
    file->modules = grown;
    file->count++;
    return true;
}

void a3_driver_file_delete(a3_driver_file *file, size_t index) {
    a3_module_free(&file->modules[index]);
    file->count--;
    memmove(file->modules + index, file->modules + index + 1,
            (file->count - index) * sizeof *file->modules);
}

bool a3_driver_file_copy(a3_driver_file *to, const a3_driver_file *from, a3_error *error) {
    *to = (a3_driver_file){.leftover_from = from->leftover_from};
    bool ok = a3_bytes_append(&to->header, from->header.data, from->header.size, error) &&
              a3_bytes_append(&to->leftover, from->leftover.data, from->leftover.size, error);
    for (size_t i = 0; ok && i < from->count; i++) {
        a3_module module;
        ok = a3_module_copy(&module, &from->modules[i], error) &&
             a3_driver_file_insert(to, i, &module, error);
    }
    if (!ok)
        a3_driver_file_free(to);
    return ok;
}

void a3_driver_file_free(a3_driver_file *file) {
    while (file->count)
        a3_driver_file_delete(file, file->count - 1);
    free(file->modules);
    a3_bytes_free(&file->header);
    a3_bytes_free(&file->leftover);
    *file = (a3_driver_file){0};
}

bool a3_driver_file_parse(const a3_bytes *bytes, a3_driver_file *file, a3_error *error) {
    *file = (a3_driver_file){0};
    if (bytes->size < LABEL_SIZE || memcmp(bytes->data, LABEL, LABEL_SIZE) != 0)
        return a3_fail(error, "it does not begin with " LABEL);
    const size_t header_size =
        bytes->size < LABEL_SIZE + 2 ? HEADER_SIZE : a3_word(bytes->data + LABEL_SIZE);
    size_t at = LABEL_SIZE + 2 + header_size;
    if (header_size < HEADER_SIZE)
        return a3_fail(error, "its header claims %zu bytes, and needs %d", header_size,
                       HEADER_SIZE);
    if (at > bytes->size)
        return a3_fail(error, "the file is cut short: it ends at byte %zu, inside its header",
                       bytes->size);
    bool ok = a3_bytes_append(&file->header, bytes->data + LABEL_SIZE + 2, header_size, error);
    while (ok && (at + 2 > bytes->size || a3_word(bytes->data + at) != END_MARKER)) {
        a3_module module;
        ok = (file->count < MOST_MODULES ||
              a3_fail(error, "the limit is %d drivers", MOST_MODULES)) &&
             a3_module_parse(bytes, &at, &module, error) &&
             a3_driver_file_insert(file, file->count, &module, error);
        if (!ok)
            a3_error_place(error, "driver %zu", file->count + 1);
    }
    file->leftover_from = at + 2;
    if (ok && a3_bytes_append(&file->leftover, bytes->data + at + 2, bytes->size - at - 2, error))
        return true;
    a3_driver_file_free(file);
    return false;
}

/* Without a header of its own, a file has two drives and "??" for the tables that it lacks. */
static bool append_header(const a3_driver_file *file, a3_bytes *bytes, a3_error *error) {
    uint8_t blank[HEADER_SIZE];
    if (file->header.size)
        return a3_bytes_append(bytes, file->header.data, file->header.size, error);
    memset(blank, ' ', sizeof blank);
    a3_set_word(blank, DEFAULT_DRIVES);
    memset(blank + A3_CHARACTER_SET, '?', 2);
    memset(blank + A3_KEYBOARD_LAYOUT, '?', 2);
    return a3_bytes_append(bytes, blank, sizeof blank, error);
}

static size_t header_size_of(const a3_driver_file *file) {
    return file->header.size ? file->header.size : HEADER_SIZE;
}

size_t a3_driver_file_size(const a3_driver_file *file) {
    size_t size = LABEL_SIZE + 2 + header_size_of(file) + 2;
    for (size_t i = 0; i < file->count; i++)
        size += 6 + file->modules[i].comment.size + file->modules[i].code.size +
                file->modules[i].relocations.size;
    return size;
}

bool a3_driver_file_format(const a3_driver_file *file, a3_bytes *bytes, a3_error *error) {
    bool ok = a3_bytes_append(bytes, LABEL, LABEL_SIZE, error) &&
              a3_bytes_append_word(bytes, header_size_of(file), error) &&
              append_header(file, bytes, error);
    for (size_t i = 0; ok && i < file->count; i++)
        ok = a3_module_format(&file->modules[i], bytes, error);
    return ok && a3_bytes_append_word(bytes, END_MARKER, error) &&
           (a3_driver_file_size(file) != file->leftover_from ||
            a3_bytes_append(bytes, file->leftover.data, file->leftover.size, error));
}

bool a3_driver_file_equal(const a3_driver_file *a, const a3_driver_file *b) {
    bool equal = a->count == b->count && a3_bytes_equal(&a->header, &b->header);
    for (size_t i = 0; equal && i < a->count; i++)
        equal = a3_bytes_equal(&a->modules[i].comment, &b->modules[i].comment) &&
                a3_bytes_equal(&a->modules[i].code, &b->modules[i].code) &&
                a3_bytes_equal(&a->modules[i].relocations, &b->modules[i].relocations);
    return equal;
}

static bool need_header(a3_driver_file *file, a3_error *error) {
    return file->header.size || append_header(file, &file->header, error);
}

uint16_t a3_driver_file_drives(const a3_driver_file *file) {
    return file->header.size ? file->header.data[0]
                             : DEFAULT_DRIVES; /* the loader reads only the low byte */
}

bool a3_driver_file_set_drives(a3_driver_file *file, uint16_t drives, a3_error *error) {
    if (!need_header(file, error))
        return false;
    a3_set_word(file->header.data, drives);
    return true;
}

size_t a3_table_size(a3_system_table table) {
    return table == A3_CHARACTER_SET ? 1024 : 256;
}

bool a3_driver_file_has(const a3_driver_file *file, a3_system_table table) {
    return file->header.size && memcmp(file->header.data + table, "??", 2) != 0;
}

a3_table_name a3_driver_file_table_name(const a3_driver_file *file, a3_system_table table) {
    a3_table_name name = {{0}};
    for (size_t i = TABLE_NAME_SIZE; a3_driver_file_has(file, table) && i-- > 0;) {
        const uint8_t letter = file->header.data[table + i];
        if ((letter && letter != ' ') || name.text[i + 1])
            name.text[i] = (char)(letter >= ' ' && letter <= '~' ? letter : '?');
    }
    return name;
}

const uint8_t *a3_driver_file_table(const a3_driver_file *file, a3_system_table table) {
    return file->header.data + table + TABLE_NAME_SIZE;
}

bool a3_driver_file_set_table(a3_driver_file *file, a3_system_table table, const char *name,
                              const uint8_t *data, a3_error *error) {
    uint8_t padded[TABLE_NAME_SIZE];
    const size_t length = strlen(name);
    bool valid = length > 0 && length <= TABLE_NAME_SIZE && name[0] != '?';
    for (size_t i = 0; valid && i < TABLE_NAME_SIZE; i++) {
        padded[i] = (uint8_t)(i < length ? toupper((unsigned char)name[i]) : ' ');
        valid = padded[i] >= ' ' && padded[i] <= '~';
    }
    if (!valid)
        return a3_fail(error, "'%s' cannot name it: give a name of 1 to %d ASCII characters", name,
                       TABLE_NAME_SIZE);
    if (!need_header(file, error))
        return false;
    memcpy(file->header.data + table, padded, TABLE_NAME_SIZE);
    memcpy(file->header.data + table + TABLE_NAME_SIZE, data, a3_table_size(table));
    return true;
}
