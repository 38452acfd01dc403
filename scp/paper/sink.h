/* Where the print head's marks go: a text file or drawn pages. */
#ifndef A3_SCP_PAPER_SINK_H
#define A3_SCP_PAPER_SINK_H

#include <stdio.h>

#include "scp/util.h"

/* Distances are in 1/4320 inch, which every pitch and line spacing here divides or nearly does. */
enum { INCH = 4320 };

enum {
    STYLE_EMPHASIZED = 1,
    STYLE_DOUBLE_STRIKE = 2,
    STYLE_ITALIC = 4,
    STYLE_UNDERLINE = 8,
    STYLE_SUPERSCRIPT = 16,
    STYLE_SUBSCRIPT = 32,
    STYLE_WIDE = 64
};

typedef struct {
    uint32_t code; /* Unicode */
    int32_t x, y, width;
    uint32_t column; /* counted in characters, for text */
    uint8_t style;
} mark;

typedef struct sink sink;

struct sink {
    void (*character)(sink *self, const mark *what);
    /* `y` grows by `distance`. `whole_line` tells a line feed from a fine move. */
    void (*feed)(sink *self, bool whole_line);
    /* `forced` tells a form feed from running over the fold. */
    void (*end_page)(sink *self, bool forced);
    /* Frees the sink. */
    bool (*close)(sink *self, a3_error *error);
};

sink *text_sink(FILE *stream);

#endif
