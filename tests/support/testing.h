/* cmocka with the headers that it needs, and seeded random numbers. */
#ifndef A3_TESTS_SUPPORT_TESTING_H
#define A3_TESTS_SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "sos/bytes.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Fails with the error's message. */
#define assert_ok(call, error)                                                                     \
    do {                                                                                           \
        if (!(call)) {                                                                             \
            fail_msg("%s: %s", #call, (error)->message);                                           \
            abort(); /* not reached, but cmocka does not declare that */                           \
        }                                                                                          \
    } while (0)

/* Reads a file from the samples. If they are absent it skips the test, or in CI fails it. */
void read_sample(const char *name, a3_bytes *bytes);
/* From 0 to `bound` - 1. */
uint32_t random_below(uint64_t *seed, uint32_t bound);
void assert_bytes(const a3_bytes *actual, const void *expected, size_t size);

#endif
