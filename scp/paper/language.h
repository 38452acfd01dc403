/* The printer languages. Each is a state machine that takes one byte at a time. */
#ifndef A3_SCP_PAPER_LANGUAGE_H
#define A3_SCP_PAPER_LANGUAGE_H

#include "scp/paper/carriage.h"
#include "scp/paper/charset.h"

typedef enum {
    IN_TEXT,
    AFTER_ESC,
    IN_PARAMETERS,
    IN_LIST,
    IN_GRAPHICS,
    IN_DOWNLOAD,
    IN_RASTER,
    IN_FORM_TABLE,
    BEFORE_FEED,
    SKIPPING
} reading;

/* What the printer's switches say, which no reset changes. */
typedef struct {
    charset upper_half;
    uint32_t code_page[128]; /* read at its first use */
} language_setup;

/* All zero, but for the setup, is the state at power-on. */
typedef struct {
    language_setup *setup;
    reading state;
    uint8_t command;
    uint8_t parameters[6];
    size_t count, wanted;
    uint32_t left; /* bytes of graphics, or bytes to skip */
    /* An Apple II sets bit 7 on all that it prints. Where ESC has it, so have the bytes behind. */
    uint8_t mask;
    uint8_t country;
    uint8_t own_half; /* $80 if codes print the upper half of the downloaded characters */
    bool own_font;
    uint8_t key, last_key; /* the character that is being downloaded */
    int32_t number;
    /* ESC/P */
    uint8_t reassigned[4];
    uint16_t pins;
    int32_t base_pitch;
    bool condensed;
    charset table;                                     /* as ESC t has chosen */
    bool upper_controls, upper_letters, lower_letters; /* ESC 7, ESC 6 and ESC I */
    uint8_t msb_set, msb_clear;
    uint32_t raster_left;
    /* DMP */
    int32_t dots_per_inch;
    bool low_pins;
} language;

/* Notes an ESC, and returns true, if this byte of text is one. */
bool begins_escape(language *reader, carriage *head, uint8_t byte);
/* Waits for `wanted` parameters in all. True if they are there already. */
bool has_parameters(language *reader, size_t wanted);
bool among(const char *commands, uint8_t command);
void language_reset(language *reader, carriage *head);
/* The upper half as it is now. */
charset upper_half(const language *reader);
/* Prints a byte from a code page, if it is of one. */
bool print_from_code_page(language *reader, carriage *head, uint8_t byte);
/* Prints `code` for a byte of either half. */
void print_letter(const language *reader, carriage *head, uint8_t byte, uint32_t code);

void plain_put(language *reader, carriage *head, uint8_t byte);

#endif
