/* The characters that are drawn dot by dot: five by seven, and two more rows for descenders. */
#ifndef A3_SCP_PAPER_GLYPHS_H
#define A3_SCP_PAPER_GLYPHS_H

#include <stdbool.h>
#include <stdint.h>

enum { FONT_COLUMNS = 5, FONT_ROWS = 9, FONT_BASELINE = 7 };

/* From 0 for the space; -1 if there is none. */
int drawn_glyph(uint32_t code);
bool drawn_dot(int glyph, int column, int row);

#endif
