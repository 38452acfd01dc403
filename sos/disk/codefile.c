/* Pascal code files, as Apple's assembler writes them. Their pointers are self-relative. */
#include "sos/disk/objects.h"

#include <string.h>

enum { BLOCK = 512, DRIVER_ENTRY = 4, SEGMENT_NAME = 0x48, RELOCATION_TABLE = 2, TABLES = 4 };

bool a3_is_code_file(const a3_bytes *file) {
    if (file->size <= BLOCK)
        return false;
    for (size_t i = 0; i < 8; i++)
        if (file->data[SEGMENT_NAME + i] < ' ' || file->data[SEGMENT_NAME + i] > '~')
            return false;
    const size_t start = a3_word(file->data + DRIVER_ENTRY);
    return start > 0 && start * BLOCK < file->size && a3_word(file->data + DRIVER_ENTRY + 2) > 0;
}

/* Steps down over the table that ends at `*top`, and keeps its targets if `targets` is given. */
static bool read_table(const uint8_t *segment, size_t *top, a3_bytes *targets, a3_error *error) {
    const size_t count = *top >= 2 ? a3_word(segment + *top - 2) : 0;
    if (*top < 2 + 2 * count)
        return a3_fail(error, "a relocation table runs past the start of the segment");
    *top -= 2;
    for (size_t i = 0; i < count; i++) {
        *top -= 2;
        if (targets && !a3_bytes_append_word(targets, *top - a3_word(segment + *top), error))
            return false;
    }
    return true;
}

bool a3_code_file_unpack(const a3_bytes *file, a3_module *module, a3_error *error) {
    *module = (a3_module){0};
    if (!a3_is_code_file(file))
        return a3_fail(error, "it is no Pascal code file");
    const size_t start = (size_t)a3_word(file->data + DRIVER_ENTRY) * BLOCK,
                 size = a3_word(file->data + DRIVER_ENTRY + 2);
    if (start + size > file->size)
        return a3_fail(error, "the code file is cut short: its segment ends at byte %zu of %zu",
                       start + size, file->size);
    const uint8_t *segment = file->data + start;
    if (size < 6 || a3_word(segment + size - 4) > size - 6)
        return a3_fail(error, "the segment's procedure pointer leads outside it");
    const size_t attributes = size - 4 - a3_word(segment + size - 4);
    if (segment[attributes] != 0)
        return a3_fail(error, "it holds a Pascal program, not assembled code");
    size_t top = attributes - 2; /* below the entry pointer */
    bool ok = true;
    for (int table = 0; ok && table < TABLES; table++)
        ok = read_table(segment, &top, table == RELOCATION_TABLE ? &module->relocations : NULL,
                        error);
    if (ok && a3_bytes_append(&module->code, segment, top, error))
        return true;
    a3_module_free(module);
    return false;
}

/* Code that starts with $FFFF has a comment in front, which the installed driver is without. */
static bool lift_comment(a3_module *module, a3_error *error) {
    a3_bytes *code = &module->code;
    if (code->size < 4 || a3_word(code->data) != 0xFFFF)
        return true;
    const size_t shift = 4U + a3_word(code->data + 2);
    if (shift > code->size)
        return a3_fail(error, "the comment is longer than the code");
    if (!a3_bytes_append(&module->comment, code->data + 4, shift - 4, error))
        return false;
    for (size_t i = 0; i < module->relocations.size; i += 2) {
        const size_t offset = a3_word(module->relocations.data + i);
        if (offset < shift || offset + 2 > code->size)
            return a3_fail(error, "relocation $%04zX lies outside the code", offset);
        a3_set_word(code->data + offset, a3_word(code->data + offset) - shift);
        a3_set_word(module->relocations.data + i, offset - shift);
    }
    code->size -= shift;
    memmove(code->data, code->data + shift, code->size);
    return true;
}

bool a3_code_file_parse(const a3_bytes *file, a3_module *module, a3_error *error) {
    if (a3_code_file_unpack(file, module, error) && lift_comment(module, error) &&
        (a3_module_index(module, error) || a3_error_place(error, "it holds no driver")))
        return true;
    a3_module_free(module);
    return false;
}
