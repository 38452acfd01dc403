#include "scp/io/util.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sos/hw/clock.h"

volatile sig_atomic_t interrupted;

void *must_have(void *memory) {
    if (memory)
        return memory;
    fputs("a3scp: out of memory\n", stderr);
    exit(EXIT_FAILURE);
}

void *allocate(size_t size) {
    return must_have(calloc(1, size ? size : 1));
}

char *format_list(const char *format, va_list args) {
    char *text = NULL;
    return must_have(vasprintf(&text, format, args) < 0 ? NULL : text);
}

char *format_string(const char *format, ...) {
    va_list args;
    va_start(args, format);
    char *text = format_list(format, args);
    va_end(args);
    return text;
}

void append_bytes(a3_bytes *bytes, const void *data, size_t size) {
    a3_error error;
    if (!a3_bytes_append(bytes, data, size, &error))
        must_have(NULL);
}

char *terminated(a3_bytes *bytes) {
    append_bytes(bytes, "", 1);
    bytes->size--;
    return (char *)bytes->data;
}

bool same_word(const char *a, const char *b) {
    return strcasecmp(a, b) == 0;
}

bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && same_word(dot, extension);
}

const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

dcb_text duration_text(uint64_t nanoseconds) {
    const double time = (double)nanoseconds;
    if (nanoseconds < A3_MS)
        return dcb_format("%gus", time / A3_US);
    return nanoseconds < A3_SECOND ? dcb_format("%.3fms", time / A3_MS)
                                   : dcb_format("%.3fs", time / A3_SECOND);
}

size_t utf8_length(const uint8_t *bytes, size_t size) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0x80)
        return 1;
    const size_t length = bytes[0] < 0xC0   ? 0
                          : bytes[0] < 0xE0 ? 2
                          : bytes[0] < 0xF0 ? 3
                          : bytes[0] < 0xF8 ? 4
                                            : 0;
    if (length == 0 || length > size)
        return 0;
    for (size_t i = 1; i < length; i++)
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
    const uint32_t code = utf8_decode(bytes, length);
    return code < least[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0
                                                                                        : length;
}

uint32_t utf8_decode(const uint8_t *bytes, size_t length) {
    uint32_t code = length == 1 ? bytes[0] : bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++)
        code = code << 6 | (bytes[i] & 0x3FU);
    return code;
}

size_t utf8_encode(uint32_t code, char *out) {
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length; i-- > 1; code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(length == 1 ? code : (0xFF00U >> length) | code);
    return length;
}
