#include "scp/paper/held.h"

#include <string.h>

enum { SPILL_MAX = 1 << 20 }; /* of ink that is piled up on a fold */

/* The columns of a band follow its record. */
typedef struct {
    union {
        mark character;
        band graphics;
    };
    bool is_band;
    bool handed;      /* it only waits to reach over the fold */
    int32_t y, depth; /* to the foot of its ink */
} record;

static size_t record_size(const record *item) {
    return sizeof *item + (item->is_band ? item->graphics.count * sizeof(uint16_t) : 0);
}

void hold_character(held_marks *held, const mark *what) {
    const bool blank = what->code == ' ' && !(what->style & STYLE_UNDERLINE);
    const record item = {.character = *what, .y = what->y, .depth = blank ? 0 : PINS * PIN_SPACING};
    append_bytes(&held->records, &item, sizeof item);
}

void hold_graphics(held_marks *held, const band *what) {
    record item = {.graphics = *what, .is_band = true, .y = what->y};
    unsigned fired = 0;
    for (size_t i = 0; i < what->count; i++)
        fired |= what->columns[i];
    for (; fired; fired >>= 1)
        item.depth += PIN_SPACING;
    if (!item.depth)
        return;
    append_bytes(&held->records, &item, sizeof item);
    append_bytes(&held->records, what->columns, record_size(&item) - sizeof item);
}

int32_t held_room(const held_marks *held, int32_t sheet_height, int32_t most) {
    record item;
    for (size_t at = 0; at < held->records.size; at += record_size(&item)) {
        memcpy(&item, held->records.data + at, sizeof item);
        const int32_t room = item.y < 0 ? 0 : sheet_height - item.y - item.depth;
        if (item.y < sheet_height && item.depth && room < most)
            most = room > 0 ? room : 0;
    }
    return most;
}

void release_sheet(held_marks *held, int32_t sheet_height, bool ends, const mark_taker *taker) {
    uint8_t *data = held->records.data;
    size_t kept = 0;
    record item;
    for (size_t at = 0; at < held->records.size; at += record_size(&item)) {
        memcpy(&item, data + at, sizeof item);
        const bool due = item.y < sheet_height && !item.handed;
        if (due && item.is_band) {
            item.graphics.y = item.y;
            item.graphics.columns = (const void *)(data + at + sizeof item);
            taker->graphics(taker->context, &item.graphics);
        } else if (due) {
            item.character.y = item.y;
            taker->character(taker->context, &item.character);
        }
        if (item.y < sheet_height &&
            (item.y + item.depth <= sheet_height || (!ends && kept > SPILL_MAX)))
            continue;
        item.handed = !ends && item.y < sheet_height;
        item.y -= ends ? sheet_height : 0;
        memmove(data + kept, data + at, record_size(&item));
        memcpy(data + kept, &item, sizeof item);
        kept += record_size(&item);
    }
    held->records.size = kept;
}
