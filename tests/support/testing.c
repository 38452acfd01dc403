#include "tests/support/testing.h"

#include <stdio.h>
#include <stdlib.h>

#include "scp/io/reader.h"

void read_sample(const char *name, a3_bytes *bytes) {
    const char *folder = getenv("A3SCP_SAMPLES");
    char path[4096];
    a3_error error;
    snprintf(path, sizeof path, "%s/%s", folder ? folder : "../shared/samples", name);
    if (read_binary_file(path, 1 << 20, bytes, &error))
        return;
    if (getenv("CI"))
        fail_msg("%s", error.message);
    skip();
}

uint32_t random_below(uint64_t *seed, uint32_t bound) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(((*seed >> 32) * bound) >> 32);
}

void assert_bytes(const a3_bytes *actual, const void *expected, size_t size) {
    assert_int_equal(actual->size, size);
    if (size)
        assert_memory_equal(actual->data, expected, size);
}
