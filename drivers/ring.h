/* A driver's 255-byte buffer. */
#ifndef A3_DRIVERS_RING_H
#define A3_DRIVERS_RING_H

#include <stdbool.h>
#include <stdint.h>

enum { A3_RING_SIZE = 255 };

typedef struct {
    uint8_t bytes[256];
    uint8_t first, count;
} a3_ring;

static inline bool a3_ring_full(const a3_ring *ring) {
    return ring->count == A3_RING_SIZE;
}

static inline void a3_ring_put(a3_ring *ring, uint8_t byte) {
    ring->bytes[(uint8_t)(ring->first + ring->count++)] = byte;
}

static inline uint8_t a3_ring_peek(const a3_ring *ring) {
    return ring->bytes[ring->first];
}

static inline uint8_t a3_ring_take(a3_ring *ring) {
    ring->count--;
    return ring->bytes[ring->first++];
}

#endif
