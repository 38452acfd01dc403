/* Our dot-matrix font: the drawn characters, and those that are put together by rule. */
#ifndef A3_SCP_PAPER_FONT_H
#define A3_SCP_PAPER_FONT_H

#include "scp/paper/glyphs.h"

/* Lines and shades fill the whole cell, so that they join. */
enum { FONT_CELL_COLUMNS = 6, FONT_CELL_ROWS = 12 };

typedef struct {
    int32_t first, count;
} font_span;

/* The glyph's number, from 0 for the space. A character that the font lacks is a question mark. */
unsigned font_glyph(uint32_t code);
bool font_dot(unsigned glyph, int column, int row);
/* The columns that it takes in proportional type, with the blank one behind. */
font_span font_ink(unsigned glyph);

#endif
