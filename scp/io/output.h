/* Everything that reaches the terminal goes through here, and loses its control characters. */
#ifndef A3_SCP_IO_OUTPUT_H
#define A3_SCP_IO_OUTPUT_H

#include <stdio.h>

#include "scp/io/json.h"

typedef struct {
    bool json;           /* queries print JSON */
    bool quiet;          /* no notes and no progress */
    bool silent;         /* under `test`: stdout is for TAP alone */
    bool diverted;       /* stdout is a bridge's, so results go to stderr */
    a3_bytes transcript; /* the start of what the last command printed, for `expect text` */
} output;

/* Results, on stdout. */
void say(output *out, const char *format, ...) A3_PRINTF(2, 3);
void say_bytes(output *out, const char *text, size_t size);
void say_hex(output *out, const uint8_t *bytes, size_t size);
/* Prints the value and takes it over. */
void say_json(output *out, json_t *value);
/* One line each, on stderr. */
void note(const output *out, const char *format, ...) A3_PRINTF(2, 3);
void warn(const char *format, ...) A3_PRINTF(1, 2);
void complain(const char *message);
void tell(const char *prefix, const char *text);
/* Writes text with every control character but newline and tab made visible. */
void put_safely(FILE *stream, const char *text);
/* Fails if anything written to stdout was lost. */
bool flush_results(a3_error *error);

/* True unless stdout is a terminal, or is taken by JSON, TAP or a bridge. */
bool stdout_takes_bytes(const output *out);

#endif
