#include "scp/io/reader.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "scp/io/output.h"
#include "scp/io/precious.h"
#include "scp/io/signals.h"
#include "scp/io/utf8.h"

enum { BUFFER_SIZE = 1 << 15, LONGEST_CHARACTER = 4 };

typedef enum { UNDECIDED, UTF8_OR_1252, WIDE, APPLE } encoding;

struct reader {
    char *name;
    int file;
    uint64_t size, position;
    bool at_end, after_cr, converting;
    encoding encoding;
    const char *charset; /* for iconv */
    iconv_t converter;
    a3_bytes lines; /* decoded text that reader_line has not handed out yet */
    size_t lines_used;
    size_t count;
    uint8_t bytes[BUFFER_SIZE];
};

reader *reader_open(const char *path, a3_error *error) {
    const bool standard = strcmp(path, "-") == 0;
    const int file =
        standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (file < 0 || fstat(file, &status) != 0) {
        a3_fail(error, "%s: %s", path, strerror(errno));
        if (file >= 0)
            close(file);
        return NULL;
    }
    remember_input(&status);
    reader *in = allocate(sizeof *in);
    in->name = format_string("%s", standard ? "stdin" : path);
    in->file = file;
    in->size = S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
    in->charset = "WINDOWS-1252";
    return in;
}

void reader_close(reader *in) {
    if (!in)
        return;
    if (in->converting)
        iconv_close(in->converter);
    close(in->file);
    a3_bytes_free(&in->lines);
    free(in->name);
    free(in);
}

const char *reader_name(const reader *in) {
    return in->name;
}

uint64_t reader_size(const reader *in) {
    return in->size;
}

uint64_t reader_position(const reader *in) {
    return in->position;
}

/* Reads once, so that a pipe's lines are answered as they come. */
static bool fill(reader *in, a3_error *error) {
    if (in->at_end || in->count == BUFFER_SIZE)
        return true;
    const ssize_t got =
        interrupted ? -1 : read(in->file, in->bytes + in->count, BUFFER_SIZE - in->count);
    if (got < 0)
        return interrupted ? a3_fail_with(error, A3_CANCELLED, "cancelled")
                           : errno == EINTR || a3_fail(error, "%s: %s", in->name, strerror(errno));
    in->at_end = got == 0;
    in->count += (size_t)got;
    in->position += (uint64_t)got;
    return true;
}

static void consume(reader *in, size_t count) {
    in->count -= count;
    memmove(in->bytes, in->bytes + count, in->count);
}

static bool skip_mark(reader *in, const char *mark, size_t size) {
    if (in->count < size || memcmp(in->bytes, mark, size) != 0)
        return false;
    consume(in, size);
    return true;
}

/* Without a mark, UTF-16 shows as a zero beside most letters, and no odd control character. */
static bool looks_wide(const reader *in, size_t high_byte) {
    size_t letters = 0;
    for (size_t i = 0; i + 1 < in->count; i += 2) {
        const uint8_t high = in->bytes[i + high_byte], low = in->bytes[i + 1 - high_byte];
        if (!high && low < ' ' && (low < '\t' || low > '\r'))
            return false;
        letters += !high && low < 0x7F;
    }
    return letters > 0 && letters * 2 >= in->count / 2;
}

/* Apple text has bit 7 on nearly every byte, and spaces or returns in that form. */
static bool looks_apple(const reader *in) {
    size_t high = 0, low = 0, invalid = 0, blanks = 0, capitals = 0;
    for (size_t i = 0; i < in->count; i++) {
        high += in->bytes[i] >= 0x80;
        low += in->bytes[i] > 0 && in->bytes[i] < 0x80;
        blanks += in->bytes[i] == 0xA0 || in->bytes[i] == 0x8D;
        capitals += in->bytes[i] > 0xC0 && in->bytes[i] < 0xDB;
    }
    for (size_t i = 0, length = 0; i < in->count; i += length ? length : 1) {
        length = utf8_length(in->bytes + i, in->count - i);
        invalid += length == 0;
    }
    return high > 9 * low && invalid * 4 >= high && (blanks || (capitals > 1 && capitals == high));
}

static const char *wide_charset(reader *in) {
    if (skip_mark(in, "\xFF\xFE\0\0", 4))
        return "UTF-32LE";
    if (skip_mark(in, "\0\0\xFE\xFF", 4))
        return "UTF-32BE";
    if (skip_mark(in, "\xFF\xFE", 2))
        return "UTF-16LE";
    if (skip_mark(in, "\xFE\xFF", 2) || looks_wide(in, 0))
        return "UTF-16BE";
    return looks_wide(in, 1) ? "UTF-16LE" : NULL;
}

static void decide(reader *in) {
    const bool marked = skip_mark(in, "\xEF\xBB\xBF", 3);
    const char *wide = marked ? NULL : wide_charset(in);
    in->encoding = wide ? WIDE : !marked && looks_apple(in) ? APPLE : UTF8_OR_1252;
    if (wide)
        in->charset = wide;
}

bool reader_sniff(reader *in, bool *binary, a3_error *error) {
    while (!in->at_end && in->count < BUFFER_SIZE / 8)
        if (!fill(in, error))
            return false;
    reader *trial = allocate(sizeof *trial); /* deciding eats the byte-order mark */
    *trial = *in;
    decide(trial);
    const bool has_nul = memchr(in->bytes, 0, in->count);
    *binary = trial->encoding == APPLE ? has_nul && memchr(in->bytes, 0x9B, in->count)
                                       : trial->encoding != WIDE && has_nul;
    free(trial);
    return true;
}

static bool start_converter(reader *in, a3_error *error) {
    if (in->converting)
        return true;
    in->converter = iconv_open("UTF-8", in->charset);
    in->converting = (intptr_t)in->converter != -1;
    return in->converting ||
           a3_fail(error, "%s: this system cannot read %s", in->name, in->charset);
}

/* Returns the number of bytes used. */
static size_t convert(const reader *in, uint8_t *from, size_t size, a3_bytes *chunk) {
    const size_t start = chunk->size;
    size_t left = size, room = 3 * size;
    append_bytes(chunk, NULL, room);
    char *source = (char *)from, *target = (char *)chunk->data + start;
    iconv(in->converter, &source, &left, &target, &room);
    chunk->size -= room;
    return size - left;
}

static bool decode_wide(reader *in, a3_bytes *chunk, a3_error *error) {
    if (!start_converter(in, error))
        return false;
    const size_t used = in->count ? convert(in, in->bytes, in->count, chunk) : 0;
    consume(in, used);
    return used || !in->count || (in->count < LONGEST_CHARACTER && !in->at_end) ||
           a3_fail(error, "%s: byte %ju is not valid %s", in->name,
                   (uintmax_t)(in->position - in->count), in->charset);
}

/* A byte that is no part of a UTF-8 character is Windows-1252. */
static bool decode_narrow(reader *in, a3_bytes *chunk, a3_error *error) {
    size_t at = 0, copied = 0;
    while (at < in->count) {
        const size_t length =
            in->bytes[at] < 0x80 ? 1 : utf8_length(in->bytes + at, in->count - at);
        at += length;
        if (length)
            continue;
        if (!in->at_end && in->count - at < LONGEST_CHARACTER &&
            !memchr(in->bytes + at, '\n', in->count - at))
            break;
        append_bytes(chunk, in->bytes + copied, at - copied);
        if (!start_converter(in, error))
            return false;
        if (!convert(in, in->bytes + at, 1, chunk))
            append_bytes(chunk, "\xEF\xBF\xBD", 3);
        copied = ++at;
    }
    append_bytes(chunk, in->bytes + copied, at - copied);
    consume(in, at);
    return true;
}

static void decode_apple(reader *in, a3_bytes *chunk) {
    size_t kept = 0;
    for (size_t i = 0; i < in->count; i++)
        if (in->bytes[i]) /* zeros pad the last sector */
            in->bytes[kept++] = in->bytes[i] & 0x7F;
    append_bytes(chunk, in->bytes, kept);
    in->count = 0;
}

static void unify_line_ends(reader *in, a3_bytes *chunk) {
    size_t kept = 0;
    for (size_t i = 0; i < chunk->size; i++) {
        const uint8_t byte = chunk->data[i];
        if (byte != '\n' || !in->after_cr)
            chunk->data[kept++] = byte == '\r' ? '\n' : byte;
        in->after_cr = byte == '\r';
    }
    chunk->size = kept;
}

bool reader_text(reader *in, a3_bytes *chunk, a3_error *error) {
    chunk->size = 0;
    while (chunk->size == 0 && (in->count || !in->at_end)) {
        if ((in->encoding != UNDECIDED || in->count < LONGEST_CHARACTER) && !fill(in, error))
            return false;
        if (in->encoding == UNDECIDED && in->count < LONGEST_CHARACTER && !in->at_end)
            continue;
        if (in->encoding == UNDECIDED)
            decide(in);
        if (in->encoding == APPLE)
            decode_apple(in, chunk);
        else if (!(in->encoding == WIDE ? decode_wide : decode_narrow)(in, chunk, error))
            return false;
        unify_line_ends(in, chunk);
    }
    return true;
}

bool reader_raw(reader *in, a3_bytes *chunk, a3_error *error) {
    chunk->size = 0;
    while (!in->count && !in->at_end)
        if (!fill(in, error))
            return false;
    append_bytes(chunk, in->bytes, in->count);
    in->count = 0;
    return true;
}

bool reader_line(reader *in, size_t limit, char **line, a3_error *error) {
    a3_bytes text = {0};
    bool ended = false, ok = true;
    while (ok && !ended) {
        if (in->lines_used == in->lines.size) {
            in->lines_used = 0;
            ok = reader_text(in, &in->lines, error);
        }
        if (!ok || in->lines.size == 0)
            break;
        const uint8_t *start = in->lines.data + in->lines_used;
        const uint8_t *end = memchr(start, '\n', in->lines.size - in->lines_used);
        const size_t size = end ? (size_t)(end - start) : in->lines.size - in->lines_used;
        append_bytes(&text, start, size);
        ended = end != NULL;
        in->lines_used += size + ended;
        if (text.size > limit)
            ok = a3_fail(error, "the line is longer than the limit of %zu bytes", limit);
        else if (memchr(start, 0, size))
            ok = a3_fail(error, "the line holds a NUL byte; this is not a text file");
    }
    *line = ok && (ended || text.size) ? terminated(&text) : NULL;
    if (!*line)
        a3_bytes_free(&text);
    return ok;
}

static bool read_file(const char *path, size_t limit,
                      bool (*next)(reader *, a3_bytes *, a3_error *), a3_bytes *whole,
                      a3_error *error) {
    reader *in = reader_open(path, error);
    a3_bytes chunk = {0};
    bool ok = in;
    *whole = (a3_bytes){0};
    while (ok) {
        if (in->size > limit || in->position > limit)
            ok = a3_fail(error, "%s is larger than the limit of %zu bytes", in->name, limit);
        ok = ok && next(in, &chunk, error);
        if (!ok || chunk.size == 0)
            break;
        append_bytes(whole, chunk.data, chunk.size);
    }
    a3_bytes_free(&chunk);
    if (ok && in->converting && in->encoding == UTF8_OR_1252)
        warn("%s is not UTF-8 and is read as Windows-1252; if letters come out wrong, save it as "
             "UTF-8",
             in->name);
    reader_close(in);
    if (ok)
        terminated(whole);
    else
        a3_bytes_free(whole);
    return ok;
}

bool read_text_file(const char *path, size_t limit, a3_bytes *text, a3_error *error) {
    return read_file(path, limit, reader_text, text, error);
}

bool read_binary_file(const char *path, size_t limit, a3_bytes *bytes, a3_error *error) {
    return read_file(path, limit, reader_raw, bytes, error);
}
