/* ld65's o65 output, with the comment record in the text segment and the driver in the data. */
#include "sos/disk/objects.h"

enum {
    MODE = 6,
    TEXT_LENGTH = 10,
    DATA_BASE = 12,
    DATA_LENGTH = 14,
    BSS_LENGTH = 18,
    OPTIONS = 26
};
enum { MODE_32_BIT = 0x2000, WORD_IN_DATA = 0x83, WORD = 0x80, SKIP = 255 };

typedef struct {
    const a3_bytes *file;
    size_t at;
    a3_error *error;
} cursor;

/* NULL past the end of the file. */
static const uint8_t *take(cursor *in, size_t size) {
    if (size > in->file->size - in->at) {
        a3_fail(in->error, "the o65 file is cut short at byte %zu", in->file->size);
        return NULL;
    }
    in->at += size;
    return in->file->data + in->at - size;
}

static bool skip_options(cursor *in) {
    for (;;) {
        const uint8_t *length = take(in, 1);
        if (!length || !*length)
            return length;
        if (!take(in, *length - 1U))
            return false;
    }
}

static bool read_comment(const uint8_t *text, size_t size, a3_bytes *comment, a3_error *error) {
    const size_t start = size >= 2 && a3_word(text) == 0xFFFF ? 4 : 2;
    if (size == 0)
        return true;
    if (size < start || a3_word(text + start - 2) != size - start)
        return a3_fail(error, "the TEXT segment must hold only the comment: $FFFF, its length as a "
                              "word, and the text; code goes in DATA");
    return a3_bytes_append(comment, text + start, size - start, error);
}

static bool read_relocations(cursor *in, size_t base, a3_module *module) {
    for (size_t next = 0;;) { /* one past the offset */
        const uint8_t *step = take(in, 1);
        if (!step || !*step)
            return step;
        next += *step == SKIP ? SKIP - 1U : *step;
        const uint8_t *type = *step == SKIP ? step : take(in, 1);
        if (!type)
            return false;
        if (*step == SKIP)
            continue;
        if (*type != WORD_IN_DATA)
            return a3_fail(in->error,
                           *type & WORD
                               ? "the word at $%04zX points outside the DATA segment"
                               : "the byte at $%04zX is half an address, and SOS relocates only "
                                 "whole words: load it from a .word instead of using #< or #>",
                           next - 1);
        if (next + 1 > module->code.size)
            return a3_fail(in->error, "relocation $%04zX lies outside the code", next - 1);
        a3_set_word(module->code.data + next - 1, a3_word(module->code.data + next - 1) - base);
        if (!a3_bytes_append_word(&module->relocations, next - 1, in->error))
            return false;
    }
}

static bool read_o65(cursor *in, a3_module *module) {
    const uint8_t *header = take(in, OPTIONS);
    if (header && (a3_word(header + MODE) & MODE_32_BIT))
        return a3_fail(in->error, "it is a 32-bit o65 file; link with type = small");
    if (!header || !skip_options(in))
        return false;
    const size_t text_size = a3_word(header + TEXT_LENGTH),
                 data_size = a3_word(header + DATA_LENGTH);
    if (!data_size || a3_word(header + BSS_LENGTH))
        return a3_fail(in->error,
                       "the whole driver, with its variables, must be in the DATA segment");
    const uint8_t *text = take(in, text_size + data_size + 3);
    if (!text)
        return false;
    const uint8_t *data = text + text_size, *after = data + data_size;
    if (a3_word(after))
        return a3_fail(in->error, "it has %u undefined symbols", a3_word(after));
    if (after[2])
        return a3_fail(in->error, "the TEXT segment holds addresses; code goes in DATA");
    return read_comment(text, text_size, &module->comment, in->error) &&
           a3_bytes_append(&module->code, data, data_size, in->error) &&
           read_relocations(in, a3_word(header + DATA_BASE), module) &&
           a3_module_index(module, in->error);
}

bool a3_o65_parse(const a3_bytes *file, a3_module *module, a3_error *error) {
    *module = (a3_module){0};
    if (read_o65(&(cursor){file, 0, error}, module))
        return true;
    a3_module_free(module);
    return false;
}
