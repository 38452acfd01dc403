/* The Apple III Universal Parallel Interface Card.
 *
 *   $C080 + slot * 16                       40-pin connector (20-pin number + 10)
 *   +0 PORTA    write: latch port A  -----> 20-27 port A
 *   +1 PORTB    any:   latch port B  -----> 1-8   port B
 *   +2 STROBE   write: pulse         -----> 18    STROBE OUTPUT
 *   +3 READB    read:  input port    <----- 13-17, 19, 28, 29
 *   +4 STATUS   read:  flip-flops    <----- 12    ACKNOWLEDGE INPUT
 *   +5 DATARDY  any:   raise         -----> 33    DATA READY OUTPUT
 *   +6 CTRLREG  write: control bits  <----- 38    DATA READY ACKNOWLEDGE INPUT
 *   +7 CLEAR    any:   clear both flip-flops, autostrobe off
 *
 * Call a3_upic_init, plug a cable into card.port, and use a3_upic_read and a3_upic_write or put
 * the card in a machine. card.irq is the interrupt line. Reset the card before discarding it,
 * which stops its timers.
 */
#ifndef A3_SOS_HW_UPIC_H
#define A3_SOS_HW_UPIC_H

#include "sos/hw/strobe.h"

A3_BEGIN_C

typedef enum {
    A3_UPIC_PORTA,
    A3_UPIC_PORTB,
    A3_UPIC_STROBE,
    A3_UPIC_READB,
    A3_UPIC_STATUS,
    A3_UPIC_DATARDY,
    A3_UPIC_CTRLREG,
    A3_UPIC_CLEAR
} a3_upic_register;

enum { /* STATUS */
       A3_UPIC_ACK_LINE = 0x01,
       A3_UPIC_DATA_ARRIVED = 0x40,
       A3_UPIC_ACK_LATCH = 0x80
};

enum { /* CTRLREG */
       A3_UPIC_STROBE_MINUS_2 = 0x01,
       A3_UPIC_STROBE_PLUS_4 = 0x02,
       A3_UPIC_STROBE_PLUS_8 = 0x04,
       A3_UPIC_ACK_POSITIVE = 0x08, /* both acknowledge inputs */
       A3_UPIC_READY_POSITIVE = 0x10,
       A3_UPIC_STROBE_POSITIVE = 0x20,
       A3_UPIC_DATA_IRQ = 0x40,
       A3_UPIC_ACK_IRQ = 0x80
};

enum {
    A3_UPIC_PIN_PORTB = 1,
    A3_UPIC_PIN_ACK = 12,
    A3_UPIC_PIN_STROBE = 18,
    A3_UPIC_PIN_PORTA = 20,
    A3_UPIC_PIN_READY = 33,
    A3_UPIC_PIN_READY_ACK = 38
};

typedef struct {
    a3_card card;
    a3_strobe strobe;
    uint8_t ctrlreg;
    bool data_ready;         /* DATA READY OUTPUT is asserted */
    bool data_arrived;       /* STATUS bit 6 */
    bool ready_ack_asserted; /* DATA READY ACKNOWLEDGE INPUT, after the polarity gate */
    uint64_t arrivals;       /* bytes handed over on the DATA READY lines */
    uint64_t departures;     /* and those that the other end took while port A bit 0 strobed */
    uint64_t timeouts;       /* strobes whose acknowledge was left to the interrupt */
    bool polling;            /* a strobe has gone out since that interrupt was last enabled */
} a3_upic;

extern const a3_card_type a3_upic_type;

void a3_upic_init(a3_upic *upic, a3_clock *clock);
void a3_upic_reset(a3_upic *upic);
uint8_t a3_upic_read(a3_upic *upic, uint8_t reg);
void a3_upic_write(a3_upic *upic, uint8_t reg, uint8_t value);

A3_END_C

#endif
