/* Fitting text to a terminal. Anything else gets it as it is. */
#ifndef A3_SCP_IO_TERMINAL_H
#define A3_SCP_IO_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

typedef enum { TINT_NONE, TINT_FAULT, TINT_CHANGE } tint;

/* 0 unless the stream is a terminal. */
size_t terminal_width(FILE *stream);
/* Writes text with every control character but newline and tab made visible. */
void put_safely(FILE *stream, const char *text);
void put_bytes_safely(FILE *stream, const char *text, size_t size);
/* The same for whole lines, which a terminal gets broken between words, and in colour. */
void put_lines(FILE *stream, const char *text, tint colour);
/* In columns, counting one for each character. */
size_t text_width(const char *text, size_t size);
/* The size of the longest start of the text that fits. */
size_t fitting_size(const char *text, size_t width);

#endif
