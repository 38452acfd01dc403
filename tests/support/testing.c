#include "tests/support/testing.h"

uint32_t random_below(uint64_t *seed, uint32_t bound) {
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(((*seed >> 32) * bound) >> 32);
}

void assert_bytes(const a3_bytes *actual, const void *expected, size_t size) {
    assert_int_equal(actual->size, size);
    if (size)
        assert_memory_equal(actual->data, expected, size);
}
