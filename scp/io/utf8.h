/* Single UTF-8 characters. */
#ifndef A3_SCP_IO_UTF8_H
#define A3_SCP_IO_UTF8_H

#include <stddef.h>
#include <stdint.h>

/* The length of the character that starts here; 0 if it is invalid or cut short. */
size_t utf8_length(const uint8_t *bytes, size_t size);
/* Writes up to four bytes and returns how many. */
size_t utf8_encode(uint32_t code, char *out);
uint32_t utf8_decode(const uint8_t *bytes, size_t length);

#endif
