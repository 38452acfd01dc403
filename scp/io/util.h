/* Memory and strings for the program. Unlike the library, it ends when memory runs out. */
#ifndef A3_SCP_IO_UTIL_H
#define A3_SCP_IO_UTIL_H

#include <signal.h>
#include <stdarg.h>

#include "dcb-db/value.h"
#include "sos/bytes.h"

/* Raised by Ctrl-C. Long loops and the virtual clock watch it. */
extern volatile sig_atomic_t interrupted;

/* Returns its argument, or ends the program if that is NULL. */
void *must_have(void *memory) __attribute__((returns_nonnull));
/* Zeroed. */
void *allocate(size_t size) __attribute__((returns_nonnull));
char *format_string(const char *format, ...) A3_PRINTF(1, 2) __attribute__((returns_nonnull));
char *format_list(const char *format, va_list args) A3_PRINTF(1, 0)
    __attribute__((returns_nonnull));
void append_bytes(a3_bytes *bytes, const void *data, size_t size);
/* The bytes as a C string. The terminator is not counted in their size. */
char *terminated(a3_bytes *bytes);

bool same_word(const char *a, const char *b);
/* `extension` includes its dot. Ignores case. */
bool has_extension(const char *path, const char *extension);
const char *plural(uint64_t count);
/* Rounded, with a unit that suits it: "13.0us", "2.013s". */
dcb_text duration_text(uint64_t nanoseconds);

/* The length of the UTF-8 character that starts here; 0 if it is invalid or cut short. */
size_t utf8_length(const uint8_t *bytes, size_t size);
/* Writes up to four bytes and returns how many. */
size_t utf8_encode(uint32_t code, char *out);
uint32_t utf8_decode(const uint8_t *bytes, size_t length);

#endif
