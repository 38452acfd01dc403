/* The printer languages. Each is a state machine that takes one byte at a time. */
#ifndef A3_SCP_PAPER_LANGUAGE_H
#define A3_SCP_PAPER_LANGUAGE_H

#include "scp/paper/carriage.h"

typedef enum { IN_TEXT, AFTER_ESC, IN_PARAMETERS, IN_LIST, IN_GRAPHICS, SKIPPING } reading;

/* All zero is the state at power-on. */
typedef struct {
    reading state;
    uint8_t command;
    uint8_t parameters[6];
    size_t count, wanted;
    uint32_t left; /* bytes of graphics, or bytes to skip */
    /* An Apple II sets bit 7 on all that it prints. Where ESC has it, so have the bytes behind. */
    uint8_t mask;
    /* ESC/P */
    uint8_t country, reassigned[4];
    uint16_t pins;
    int32_t base_pitch;
    bool condensed;
    /* DMP */
    int32_t dots_per_inch, number;
} language;

void plain_put(language *reader, carriage *head, uint8_t byte);
void escp_put(language *reader, carriage *head, uint8_t byte);
void dmp_put(language *reader, carriage *head, uint8_t byte);

/* Notes an ESC, and returns true, if this byte of text is one. */
bool begins_escape(language *reader, carriage *head, uint8_t byte);
/* Waits for `wanted` parameters in all. True if they are there already. */
bool has_parameters(language *reader, size_t wanted);

#endif
