/* The mechanism that every printer language drives: the head, the paper and their settings. */
#ifndef A3_SCP_PAPER_CARRIAGE_H
#define A3_SCP_PAPER_CARRIAGE_H

#include "dcb-db/profile.h"
#include "scp/paper/remarks.h"
#include "scp/paper/sink.h"

enum { ESC = 0x1B, PICA = INCH / 10, TAB_STOPS = 32, BAND_COLUMNS = 8192 };
enum { CHANNELS = 8, LINE_MAX_MARKS = 512, GLYPH_COLUMNS = 16 };

typedef struct {
    int32_t at[TAB_STOPS];
    size_t count;
} stops;

/* A character that the job has downloaded. */
typedef struct {
    uint8_t width;        /* 0 if there is none */
    uint8_t first, count; /* the columns that proportional type takes */
    uint16_t columns[GLYPH_COLUMNS];
} own_glyph;

/* A character in the line buffer. */
typedef struct {
    mark what;
    const own_glyph *glyph; /* NULL for the printer's font */
    int32_t dots_per_inch;  /* of that */
} buffered_mark;

typedef struct {
    sink *target;
    dcb_printer printer;
    int32_t x, y; /* as in a mark */
    int32_t form_y;
    bool inked;   /* since the last return */
    bool overrun; /* line feeds have passed the end of the form, and nothing is on the next */

    int32_t pitch; /* a character's width, before it is doubled */
    int32_t gap;   /* added after each character */
    uint8_t style;
    bool wide_for_line, proportional;
    bool feeds_on_return, returns_on_feed;
    int32_t proportional_space;
    int32_t left, right;
    int32_t wrap; /* where text breaks, if that is short of the right margin; or else 0 */
    int32_t spacing, form_length, perforation;
    stops tabs, vertical_tabs[CHANNELS];
    size_t channel; /* that VT goes by */

    uint64_t offset, escape_offset; /* in the stream: of this byte, and of the latest ESC */
    remarks notes;

    size_t line_count;
    buffered_mark line[LINE_MAX_MARKS];
    own_glyph glyphs[256];

    int32_t dots_per_inch;
    size_t band_count;
    uint16_t band[BAND_COLUMNS];
} carriage;

/* The settings at power-on. The paper stays where it is. */
void carriage_reset(carriage *head);
void carriage_print(carriage *head, uint32_t code);
/* In text it stands as `code`. */
void carriage_print_own(carriage *head, uint32_t code, const own_glyph *glyph,
                        int32_t dots_per_inch);
/* Puts the line buffer on the paper, where CAN and DEL no longer reach it. */
void carriage_flush(carriage *head);
/* CR, LF, FF, HT, VT, BS, CAN and DEL. Any other code does nothing. */
void carriage_control(carriage *head, uint8_t code);
void carriage_move_to(carriage *head, int32_t x);
void carriage_vertical_tab(carriage *head, size_t channel);
/* A negative distance goes back, by as much as a sheet beyond the fold. */
void carriage_advance(carriage *head, int32_t distance);
void carriage_set_style(carriage *head, uint8_t style, bool on);
void stops_add(stops *list, int32_t position);

/* Set `dots_per_inch`, add columns, then print them. Those past the right margin are dropped. */
void carriage_add_column(carriage *head, uint16_t pins);
void carriage_print_band(carriage *head);

/* Notes that the latest escape sequence, whose second byte this is, was skipped. */
void carriage_unknown(carriage *head, uint8_t command);

#endif
