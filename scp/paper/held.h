/* The marks of the sheets that have not ended yet. */
#ifndef A3_SCP_PAPER_HELD_H
#define A3_SCP_PAPER_HELD_H

#include "scp/paper/sink.h"

/* All zero is empty. */
typedef struct {
    a3_bytes records;
} held_marks;

typedef struct {
    void (*character)(void *context, const mark *what);
    void (*graphics)(void *context, const band *what);
    void *context;
} mark_taker;

void hold_character(held_marks *held, const mark *what);
void hold_graphics(held_marks *held, const band *what);
/* How far the marks of the first sheet can move down, and none leave it. At most `most`. */
int32_t held_room(const held_marks *held, int32_t sheet_height, int32_t most);
/* Hands over the marks of the first sheet. If it `ends`, the second becomes the first. */
void release_sheet(held_marks *held, int32_t sheet_height, bool ends, const mark_taker *taker);

#endif
