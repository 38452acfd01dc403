/* The Apple II Parallel Interface Card.
 *
 *   $C080 + slot * 16                              DB-25
 *   +0 write: latch the output        -----> 5, 6, 8, 22, 23, 11, 12, 13
 *   +2 write: strobe                  -----> 15
 *   +3 read:  input port              <----- 1, 17, 3, 25, 14, 19, 21, 18
 *   +4 read:  bit 7 the ACK flip-flop, bit 6 the line  <----- 16
 *   +6 any:   enable the interrupt, if SW7 is on
 *   +7 any:   disable it, clear the flip-flop, autostrobe off
 */
#ifndef A3_SOS_HW_PIC_H
#define A3_SOS_HW_PIC_H

#include "sos/hw/strobe.h"

A3_BEGIN_C

typedef enum {
    A3_PIC_OUTPUT = 0,
    A3_PIC_STROBE = 2,
    A3_PIC_INPUT = 3,
    A3_PIC_STATUS = 4,
    A3_PIC_ENABLE_IRQ = 6,
    A3_PIC_RESET = 7
} a3_pic_register;

/* A set bit is a switch that is on. */
enum {
    A3_PIC_STROBE_LENGTH = 0x07, /* SW1-SW3: 1 us, and 2 more for each count */
    A3_PIC_NEGATIVE_STROBE = 0x08,
    A3_PIC_NEGATIVE_ACK = 0x10,
    A3_PIC_CENTRONICS = 0x20,
    A3_PIC_INTERRUPTS = 0x40,
    A3_PIC_USUAL_SWITCHES = A3_PIC_NEGATIVE_STROBE | A3_PIC_NEGATIVE_ACK
};

typedef struct {
    a3_card card;
    a3_strobe strobe;
    uint8_t switches;
    bool irq_enabled;
} a3_pic;

extern const a3_card_type a3_pic_type;

void a3_pic_init(a3_pic *pic, a3_clock *clock, uint8_t switches);

A3_END_C

#endif
