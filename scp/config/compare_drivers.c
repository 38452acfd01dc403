#include "scp/config/compare_drivers.h"

#include <stdlib.h>
#include <string.h>

#include "scp/config/driver_listing.h"

/* Takes over the two values. */
static void compare(json_t *changes, const char *name, const char *field, json_t *before,
                    json_t *after) {
    if (!json_equal(before, after))
        json_add(changes, json_pack("{ss ss sO sO}", "device", name, "field", field, "old", before,
                                    "new", after));
    json_decref(before);
    json_decref(after);
}

static void compare_devices(json_t *changes, const device *before, const device *after) {
    static const char *const fields[] = {"name",         "active",  "slot",         "unit",
                                         "type",         "subtype", "page_aligned", "blocks",
                                         "manufacturer", "release", "comment"};
    const a3_device_name name = a3_dib_name(after->dib);
    const dcb_layout *layout = device_layout(after);
    json_t *old = json_device(before), *new = json_device(after);
    for (size_t i = 0; i < COUNT_OF(fields) - (after->index > 0);
         i++) /* the comment is the module's */
        compare(changes, name.text, fields[i], json_incref(json_object_get(old, fields[i])),
                json_incref(json_object_get(new, fields[i])));
    if (device_dcb_size(before) != device_dcb_size(after))
        compare(changes, name.text, "dcb", json_incref(json_object_get(old, "dcb")),
                json_incref(json_object_get(new, "dcb")));
    for (size_t i = 0;
         device_dcb_size(before) == device_dcb_size(after) && i < device_dcb_size(after); i++)
        compare(changes, name.text,
                layout ? layout->fields[i].name : phrase_format("DCB byte %zu", i).text,
                json_hex(device_dcb(before) + i, 1), json_hex(device_dcb(after) + i, 1));
    json_decref(old);
    json_decref(new);
}

/* The code as loaded, without what SCP can edit. Loading it makes the order of relocations moot. */
static uint8_t *fixed_code(const a3_module *module) {
    uint8_t *code = allocate(module->code.size);
    a3_module_relocate(module, 0x2000, code);
    for (size_t i = 0; i < module->dib_count; i++) {
        memset(code + module->dibs[i] + A3_DIB_NAME_LENGTH, 0,
               A3_DIB_DCB_LENGTH - A3_DIB_NAME_LENGTH);
        if (a3_module_dcb_size(module, i))
            memset(code + module->dibs[i] + A3_DIB_DCB, 0, a3_module_dcb_size(module, i));
    }
    return code;
}

static bool same_code(const a3_module *a, const a3_module *b) {
    if (a->code.size != b->code.size)
        return false;
    uint8_t *first = fixed_code(a), *second = fixed_code(b);
    const bool same = memcmp(first, second, a->code.size) == 0;
    free(first);
    free(second);
    return same;
}

static void compare_modules(json_t *changes, a3_module *before, a3_module *after) {
    if (!same_code(before, after))
        compare(changes, a3_dib_name(after->code.data).text, "code",
                json_sprintf("%zu bytes", before->code.size),
                json_sprintf("%zu other bytes", after->code.size));
    for (size_t i = 0; i < before->dib_count && i < after->dib_count; i++)
        compare_devices(changes, &(device){before, i, a3_module_dib(before, i)},
                        &(device){after, i, a3_module_dib(after, i)});
}

static void compare_table(json_t *changes, const a3_driver_file *before,
                          const a3_driver_file *after, a3_system_table table, const char *field) {
    const a3_table_name old = a3_driver_file_table_name(before, table),
                        new = a3_driver_file_table_name(after, table);
    const bool other_data = strcmp(old.text, new.text) == 0 && a3_driver_file_has(before, table) &&
                            a3_driver_file_has(after, table) &&
                            memcmp(a3_driver_file_table(before, table),
                                   a3_driver_file_table(after, table), a3_table_size(table)) != 0;
    compare(changes, "system", field, json_string(old.text),
            json_sprintf("%s%s", new.text, other_data ? " (other data)" : ""));
}

/* Pairs by name and code, then by name, then by code, which finds a renamed driver. */
static void pair_modules(const a3_driver_file *before, const a3_driver_file *after,
                         size_t *partners, bool *taken) {
    for (int pass = 0; pass < 3; pass++) {
        for (size_t i = 0; i < after->count; i++) {
            for (size_t j = 0; !partners[i] && j < before->count; j++) {
                const a3_module *new = &after->modules[i], *old = &before->modules[j];
                if (taken[j] ||
                    (pass < 2 && !same_word(a3_dib_name(old->code.data).text,
                                            a3_dib_name(new->code.data).text)) ||
                    (pass != 1 && !same_code(old, new)))
                    continue;
                partners[i] = j + 1;
                taken[j] = true;
            }
        }
    }
}

json_t *compare_drivers(const a3_driver_file *before, const a3_driver_file *after) {
    json_t *changes = json_array();
    size_t *partners = allocate(after->count * sizeof *partners), latest = 0; /* index + 1 */
    bool *taken = allocate(before->count * sizeof *taken);
    compare(changes, "system", "drives", json_count(a3_driver_file_drives(before)),
            json_count(a3_driver_file_drives(after)));
    compare_table(changes, before, after, A3_CHARACTER_SET, "charset");
    compare_table(changes, before, after, A3_KEYBOARD_LAYOUT, "keyboard");
    pair_modules(before, after, partners, taken);
    for (size_t j = 0; j < before->count; j++)
        if (!taken[j])
            compare(changes, a3_dib_name(before->modules[j].code.data).text, "driver",
                    json_count(before->modules[j].code.size), json_null());
    for (size_t i = 0; i < after->count; i++) {
        const a3_device_name name = a3_dib_name(after->modules[i].code.data);
        if (!partners[i]) {
            compare(changes, name.text, "driver", json_null(),
                    json_count(after->modules[i].code.size));
            continue;
        }
        if (partners[i] < latest)
            compare(changes, name.text, "position", json_count(partners[i]), json_count(i + 1));
        latest = partners[i] > latest ? partners[i] : latest;
        compare_modules(changes, &before->modules[partners[i] - 1], &after->modules[i]);
    }
    free(partners);
    free(taken);
    return changes;
}
