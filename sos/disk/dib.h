/* The Device Information Block that begins a driver's code, read and edited in place. */
#ifndef A3_SOS_DISK_DIB_H
#define A3_SOS_DISK_DIB_H

#include "sos/bytes.h"

A3_BEGIN_C

typedef enum {
    A3_DIB_LINK = 0x00,
    A3_DIB_ENTRY = 0x02,
    A3_DIB_NAME_LENGTH = 0x04,
    A3_DIB_NAME = 0x05,
    A3_DIB_FLAGS = 0x14,
    A3_DIB_SLOT = 0x15,
    A3_DIB_UNIT = 0x16,
    A3_DIB_TYPE = 0x17,
    A3_DIB_SUBTYPE = 0x18,
    A3_DIB_BLOCKS = 0x1A,
    A3_DIB_MANUFACTURER = 0x1C,
    A3_DIB_RELEASE = 0x1E,
    A3_DIB_DCB_LENGTH = 0x20,
    A3_DIB_DCB = 0x22
} a3_dib_offset;

enum {
    A3_DIB_NAME_MAX = 15,
    A3_DIB_INFO_SIZE = 11, /* what D_INFO returns, from the slot on */
    A3_DIB_ACTIVE = 0x80,
    A3_DIB_PAGE_ALIGNED = 0x40,
    A3_DIB_BLOCK_DEVICE = 0x80, /* in the type */
    A3_DIB_SLOT_UNASSIGNED = 0xFF
};

typedef struct {
    char text[A3_DIB_NAME_MAX + 1];
} a3_device_name;

/* A byte that is not printable ASCII reads as '?'. */
a3_device_name a3_dib_name(const uint8_t *dib);
/* Checks the name against SOS's rules and stores it in upper case. */
bool a3_dib_set_name(uint8_t *dib, const char *name, a3_error *error);

static inline bool a3_dib_active(const uint8_t *dib) {
    return dib[A3_DIB_FLAGS] & A3_DIB_ACTIVE;
}

A3_END_C

#endif
