/* Our dot-matrix font: five dots by seven, and two more rows for descenders. */
#ifndef A3_SCP_PAPER_FONT_H
#define A3_SCP_PAPER_FONT_H

#include <stdbool.h>
#include <stdint.h>

enum { FONT_COLUMNS = 5, FONT_ROWS = 9, FONT_BASELINE = 7 };

/* The glyph's number, from 0 for the space. A character that the font lacks is a question mark. */
unsigned font_glyph(uint32_t code);
bool font_dot(unsigned glyph, int column, int row);

#endif
