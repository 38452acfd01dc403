#include "scp/jobs/document.h"

#include <iconv.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "scp/io/output.h"
#include "scp/io/utf8.h"

struct document {
    reader *file;
    bool raw;
    const char *line_end;
    a3_bytes text;
    bool line_open;
    uint64_t line, changed;
    phrase first_change;
    iconv_t converter;
    locale_t locale; /* glibc transliterates by the locale's tables */
};

document *document_open(const char *path, bool raw, a3_error *error) {
    reader *file = reader_open(path, error);
    bool binary = false;
    if (!file || !reader_sniff(file, &binary, error)) {
        reader_close(file);
        return NULL;
    }
    document *in = allocate(sizeof *in);
    *in = (document){.file = file, .raw = raw || binary || has_extension(path, ".prn"), .line = 1};
    return in;
}

void document_close(document *in) {
    if (!in)
        return;
    if (in->changed) {
        warn("%s: %ju character%s that the printer lacks %s transliterated, first %s",
             reader_name(in->file), (uintmax_t)in->changed, plural(in->changed),
             in->changed == 1 ? "was" : "were", in->first_change.text);
        if ((intptr_t)in->converter != -1)
            iconv_close(in->converter);
        if (in->locale)
            freelocale(in->locale);
    }
    reader_close(in->file);
    a3_bytes_free(&in->text);
    free(in);
}

bool document_is_raw(const document *in) {
    return in->raw;
}

const reader *document_reader(const document *in) {
    return in->file;
}

static void transliterate(document *in, uint8_t *character, size_t length, a3_bytes *chunk) {
    char ascii[32] = {0}, *from = (char *)character, *to = ascii;
    size_t left = length, room = sizeof ascii - 1;
    if (!in->changed)
        in->locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    const locale_t outer = uselocale(in->locale);
    if (!in->changed)
        in->converter = iconv_open("ASCII//TRANSLIT", "UTF-8");
    if ((intptr_t)in->converter == -1 ||
        iconv(in->converter, &from, &left, &to, &room) == (size_t)-1)
        memcpy(ascii, "?", 2);
    uselocale(outer);
    if (!in->changed++)
        in->first_change = phrase_format("'%.*s' as '%s' on line %ju", (int)length,
                                         (const char *)character, ascii, (uintmax_t)in->line);
    append_bytes(chunk, ascii, strlen(ascii));
}

static void end_line(document *in, a3_bytes *chunk) {
    append_bytes(chunk, in->line_end, strlen(in->line_end));
    in->line++;
}

static void convert(document *in, a3_bytes *chunk) {
    uint8_t *at = in->text.data;
    const uint8_t *end = at + in->text.size;
    in->line_open = end[-1] != '\n' && end[-1] != '\f';
    while (at < end) {
        const uint8_t *start = at;
        while (at < end && *at < 0x80 && *at != '\n')
            at++;
        append_bytes(chunk, start, (size_t)(at - start));
        if (at == end)
            break;
        const size_t length = utf8_length(at, (size_t)(end - at));
        if (*at == '\n')
            end_line(in, chunk);
        else
            transliterate(in, at, length, chunk);
        at += length ? length : 1;
    }
}

bool document_next(document *in, const char *line_end, a3_bytes *chunk, a3_error *error) {
    in->line_end = line_end;
    if (in->raw)
        return reader_raw(in->file, chunk, error);
    chunk->size = 0;
    do {
        if (!reader_text(in->file, &in->text, error))
            return false;
        if (in->text.size)
            convert(in, chunk);
    } while (in->text.size && !chunk->size);
    if (!in->text.size && in->line_open)
        end_line(in, chunk);
    in->line_open = in->line_open && in->text.size;
    return true;
}
