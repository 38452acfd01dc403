#include "scp/io/output.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "scp/io/utf8.h"

enum { TRANSCRIPT_MAX = 1 << 20 };

/* Errors are sticky in the stream, and flush_results looks for them. */
static void put_bytes_safely(FILE *stream, const char *text, size_t size) {
    const uint8_t *at = (const uint8_t *)text, *end = at + size, *clean = at;
    while (at < end) {
        const size_t length = utf8_length(at, (size_t)(end - at));
        const uint32_t code = length ? utf8_decode(at, length) : 0;
        if ((code >= ' ' && code < 0x7F) || code >= 0xA0 || code == '\n' || code == '\t') {
            at += length;
            continue;
        }
        fwrite(clean, 1, (size_t)(at - clean), stream);
        fprintf(stream, "\\x%02x", *at++);
        clean = at;
    }
    fwrite(clean, 1, (size_t)(end - clean), stream);
}

void put_safely(FILE *stream, const char *text) {
    put_bytes_safely(stream, text, strlen(text));
}

void say_bytes(output *out, const char *text, size_t size) {
    if (out->transcript.size < TRANSCRIPT_MAX)
        append_bytes(&out->transcript, text, size);
    if (!out->silent)
        put_bytes_safely(out->diverted ? stderr : stdout, text, size);
}

void say(output *out, const char *format, ...) {
    va_list args;
    va_start(args, format);
    char *text = format_list(format, args);
    va_end(args);
    say_bytes(out, text, strlen(text));
    free(text);
}

void say_json(output *out, json_t *value) {
    char *text = must_have(
        json_dumps(must_have(value), JSON_INDENT(2) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(15)));
    char *rest = text;
    for (char *delete = strchr(rest, 0x7F); delete;
         delete = strchr(rest, 0x7F)) { /* jansson leaves DEL bare */
        say(out, "%.*s\\u007F", (int)(delete - rest), rest);
        rest = delete + 1;
    }
    say(out, "%s\n", rest);
    free(text);
    json_decref(value);
}

void tell(const char *prefix, const char *text) {
    fflush(stdout);
    fputs(prefix, stderr);
    put_safely(stderr, text);
    fputc('\n', stderr);
}

void note(const output *out, const char *format, ...) {
    if (out->quiet || out->silent)
        return;
    va_list args;
    va_start(args, format);
    char *text = format_list(format, args);
    va_end(args);
    tell("", text);
    free(text);
}

void warn(const char *format, ...) {
    va_list args;
    va_start(args, format);
    char *text = format_list(format, args);
    va_end(args);
    tell("warning: ", text);
    free(text);
}

void complain(const char *message) {
    tell("a3scp: ", message);
}

bool flush_results(a3_error *error) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return true;
    clearerr(stdout);
    return a3_fail(error, "cannot write to standard output: %s", strerror(errno ? errno : EIO));
}

void say_hex(output *out, const uint8_t *bytes, size_t size) {
    char *text = hex_string(bytes, size);
    say(out, "%s\n", text);
    free(text);
}

bool stdout_takes_bytes(const output *out) {
    return !out->json && !out->silent && !out->diverted && !isatty(STDOUT_FILENO);
}
