#include "scp/io/output.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { TRANSCRIPT_MAX = 1 << 20 };

/* Errors are sticky in the stream, and flush_results looks for them. */
void put_safely(FILE *stream, const char *text) {
    const uint8_t *at = (const uint8_t *)text, *end = at + strlen(text), *clean = at;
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

void say(output *out, const char *format, ...) {
    va_list args;
    va_start(args, format);
    char *text = format_list(format, args);
    va_end(args);
    if (out->transcript.size < TRANSCRIPT_MAX)
        append_bytes(&out->transcript, text, strlen(text));
    if (!out->silent)
        put_safely(out->diverted ? stderr : stdout, text);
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

char *quote(const uint8_t *bytes, size_t size) {
    static const char specials[] = "\r\n\t\f\"\\", letters[] = "rntf\"\\";
    char *text = allocate(4 * size + 3), *at = text;
    *at++ = '"';
    for (size_t i = 0; i < size; i++) {
        const char *special = bytes[i] ? strchr(specials, bytes[i]) : NULL;
        if (special)
            at += snprintf(at, 3, "\\%c", letters[special - specials]);
        else if (bytes[i] < ' ' || bytes[i] > '~')
            at += snprintf(at, 5, "\\x%02x", bytes[i]);
        else
            *at++ = (char)bytes[i];
    }
    *at = '"';
    return text;
}

char *hex_string(const uint8_t *bytes, size_t size) {
    char *text = allocate(3 * size + 1);
    for (size_t i = 0; i < size; i++)
        snprintf(text + 3 * i, 4, i + 1 < size ? "%02X " : "%02X", bytes[i]);
    return text;
}

static void *allocate_for_json(size_t size) {
    return must_have(malloc(size));
}

void output_init(void) {
    json_set_alloc_funcs(allocate_for_json, free);
}

static json_t *json_decoded(const uint8_t *bytes, size_t size, bool utf8) {
    char *text = allocate(2 * size + 1);
    size_t used = 0;
    for (size_t i = 0; i < size;) {
        const size_t length = utf8 ? utf8_length(bytes + i, size - i) : 0;
        used += utf8_encode(length ? utf8_decode(bytes + i, length) : bytes[i], text + used);
        i += length ? length : 1;
    }
    json_t *value = json_stringn(text, used);
    free(text);
    return value;
}

json_t *json_text(const char *text) {
    return json_decoded((const uint8_t *)text, strlen(text), true);
}

json_t *json_bytes_as_text(const uint8_t *bytes, size_t size) {
    return json_decoded(bytes, size, false);
}

json_t *json_hex(const uint8_t *bytes, size_t size) {
    char *text = hex_string(bytes, size);
    json_t *value = json_string(text);
    free(text);
    return value;
}

json_t *json_count(uint64_t count) {
    return json_integer((json_int_t)count);
}

void json_add(json_t *array, json_t *value) {
    if (json_array_append_new(array, value) != 0)
        must_have(NULL);
}

void json_put(json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) != 0)
        must_have(NULL);
}

const char *json_member(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

json_t *json_reply(const uint8_t *bytes, size_t size) {
    return json_pack("{so so so}", "count", json_count(size), "bytes", json_hex(bytes, size),
                     "text", json_bytes_as_text(bytes, size));
}

void say_hex(output *out, const uint8_t *bytes, size_t size) {
    char *text = hex_string(bytes, size);
    say(out, "%s\n", text);
    free(text);
}

bool stdout_takes_bytes(const output *out) {
    return !out->json && !out->silent && !out->diverted && !isatty(STDOUT_FILENO);
}
