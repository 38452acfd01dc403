#include "sos/disk/module.h"

#include <string.h>

static bool index_dibs(a3_module *module, a3_error *error) {
    size_t offset = 0;
    module->dib_count = 0;
    for (;;) {
        if (offset + A3_DIB_DCB_LENGTH > module->code.size)
            return a3_fail(error, "the DIB at $%04zX runs past the end of the code, %zu byte%s",
                           offset, module->code.size, a3_plural(module->code.size));
        const uint8_t *dib = module->code.data + offset;
        if (dib[A3_DIB_NAME_LENGTH] < 1 || dib[A3_DIB_NAME_LENGTH] > A3_DIB_NAME_MAX)
            return a3_fail(error, "the DIB at $%04zX has a name of %u characters, not 1 to 15",
                           offset, dib[A3_DIB_NAME_LENGTH]);
        if (module->dib_count == A3_MODULE_DIBS)
            return a3_fail(error, "more than %d DIBs are chained", A3_MODULE_DIBS);
        module->dibs[module->dib_count++] = (uint16_t)offset;
        const size_t link = a3_word(dib + A3_DIB_LINK);
        if (link == 0 || link == offset)
            return true;
        for (size_t i = 0; i < module->dib_count; i++) {
            if (link == module->dibs[i])
                return a3_fail(error, "the chain of DIBs loops from $%04zX back to $%04zX", offset,
                               link);
            if (link < module->dibs[i] + (size_t)A3_DIB_DCB_LENGTH &&
                module->dibs[i] < link + A3_DIB_DCB_LENGTH)
                return a3_fail(error, "the DIBs at $%04X and $%04zX overlap", module->dibs[i],
                               link);
        }
        offset = link;
    }
}

bool a3_module_index(a3_module *module, a3_error *error) {
    if (module->comment.size > A3_MODULE_FIELD_MAX || module->code.size > A3_MODULE_FIELD_MAX ||
        module->relocations.size > A3_MODULE_FIELD_MAX)
        return a3_fail(error,
                       "a driver's comment, code and relocation table each hold at most %d bytes",
                       A3_MODULE_FIELD_MAX);
    if (module->relocations.size % 2)
        return a3_fail(error, "the relocation table has an odd length");
    for (size_t i = 0; i < module->relocations.size; i += 2) {
        const size_t offset = a3_word(module->relocations.data + i);
        if (offset + 2 > module->code.size)
            return a3_fail(error, "relocation $%04zX lies outside the code, %zu bytes", offset,
                           module->code.size);
    }
    return index_dibs(module, error);
}

bool a3_module_copy(a3_module *to, const a3_module *from, a3_error *error) {
    *to = *from;
    to->comment = to->code = to->relocations = (a3_bytes){0};
    if (a3_bytes_append(&to->comment, from->comment.data, from->comment.size, error) &&
        a3_bytes_append(&to->code, from->code.data, from->code.size, error) &&
        a3_bytes_append(&to->relocations, from->relocations.data, from->relocations.size, error))
        return true;
    a3_module_free(to);
    return false;
}

void a3_module_free(a3_module *module) {
    a3_bytes_free(&module->comment);
    a3_bytes_free(&module->code);
    a3_bytes_free(&module->relocations);
    module->dib_count = 0;
}

bool a3_module_active(const a3_module *module) {
    for (size_t i = 0; i < module->dib_count; i++)
        if (a3_dib_active(a3_module_dib(module, i)))
            return true;
    return false;
}

void a3_module_relocate(const a3_module *module, uint16_t address, uint8_t *out) {
    memcpy(out, module->code.data, module->code.size);
    for (size_t i = 0; i < module->relocations.size; i += 2) {
        uint8_t *word = out + a3_word(module->relocations.data + i);
        a3_set_word(word, (size_t)a3_word(word) + address);
    }
}

size_t a3_module_dcb_size(const a3_module *module, size_t index) {
    const size_t start = module->dibs[index];
    size_t end = module->code.size;
    for (size_t i = 0; i < module->dib_count; i++)
        if (module->dibs[i] > start && module->dibs[i] < end)
            end = module->dibs[i];
    if (start + A3_DIB_DCB > end)
        return 0;
    const size_t size = a3_word(module->code.data + start + A3_DIB_DCB_LENGTH);
    return start + A3_DIB_DCB + size <= end ? size : 0;
}
