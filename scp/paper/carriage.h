/* The mechanism that every printer language drives: the head, the paper and their settings. */
#ifndef A3_SCP_PAPER_CARRIAGE_H
#define A3_SCP_PAPER_CARRIAGE_H

#include "dcb-db/profile.h"
#include "scp/paper/sink.h"

enum { ESC = 0x1B, PICA = INCH / 10, TAB_STOPS = 32, BAND_COLUMNS = 8192 };

typedef struct {
    int32_t at[TAB_STOPS];
    size_t count;
} stops;

typedef struct {
    sink *target;
    dcb_printer printer;
    int32_t x, y; /* y is from the top of the sheet */
    int32_t form_y;
    uint32_t column;

    int32_t pitch; /* a character's width, before it is doubled */
    int32_t gap;   /* added after each character */
    uint8_t style;
    bool wide_for_line;
    int32_t left, right;
    int32_t spacing, form_length, perforation;
    stops tabs, vertical_tabs;

    uint64_t offset, escape_offset; /* in the stream: of this byte, and of the latest ESC */
    uint64_t unknown;

    int32_t dots_per_inch;
    size_t band_count;
    uint16_t band[BAND_COLUMNS];
} carriage;

/* The settings at power-on. The paper stays where it is. */
void carriage_reset(carriage *head);
void carriage_print(carriage *head, uint32_t code);
/* CR, LF, FF, HT, VT and BS. Any other code does nothing. */
void carriage_control(carriage *head, uint8_t code);
void carriage_move_to(carriage *head, int32_t x);
/* A negative distance goes back, but not over the fold. */
void carriage_advance(carriage *head, int32_t distance);
void carriage_set_style(carriage *head, uint8_t style, bool on);
void stops_add(stops *list, int32_t position);

/* Set `dots_per_inch`, add columns, then print them. Those past the right margin are dropped. */
void carriage_add_column(carriage *head, uint16_t pins);
void carriage_print_band(carriage *head);

/* Warns that the latest escape sequence, whose second byte this is, was skipped. */
void carriage_unknown(carriage *head, uint8_t command);

#endif
