/* An RS-232 connector, and the sender and receiver behind it. Bits go one by one, so two ends
 * that disagree garble each other as real ones do.
 *
 *   2 TXD, 4 RTS, 20 DTR  ----->        <-----  3 RXD, 5 CTS, 6 DSR, 8 DCD
 *
 * A 1 is a mark, or a handshake line that is true. So is an input with no wire.
 */
#ifndef A3_SOS_HW_UART_H
#define A3_SOS_HW_UART_H

#include "sos/hw/clock.h"
#include "sos/hw/port.h"

A3_BEGIN_C

enum { A3_TXD = 2, A3_RXD = 3, A3_RTS = 4, A3_CTS = 5, A3_DSR = 6, A3_DCD = 8, A3_DTR = 20 };

typedef enum { A3_NO_PARITY, A3_ODD, A3_EVEN, A3_MARK, A3_SPACE } a3_parity;

typedef struct {
    a3_time bit; /* how long one lasts */
    uint8_t data_bits, stop_bits;
    a3_parity parity;
} a3_framing;

/* What was wrong with a character, as the 6551's status has it. */
enum { A3_PARITY_ERROR = 0x01, A3_FRAMING_ERROR = 0x02 };

typedef struct {
    void (*received)(void *owner, uint8_t byte, uint8_t errors);
    void (*sent)(void *owner); /* the last stop bit has ended */
    void *owner;
} a3_uart_hooks;

typedef struct {
    a3_clock *clock;
    a3_port *port;
    a3_uart_hooks hooks;
    a3_framing framing;
    a3_timer send_timer, receive_timer;
    a3_time sending_bit;
    uint16_t outgoing, incoming; /* bit 0 is the first on the wire */
    uint8_t left, sampled;       /* bits of each */
    a3_time began;
} a3_uart;

void a3_serial_port_init(a3_port *port, void (*input_changed)(void *owner, a3_pins changed),
                         void *owner);
/* Apple's modem eliminator: TXD to RXD, DTR to DSR and RTS to DCD, both ways. */
void a3_serial_plug(a3_port *first, a3_port *second);

/* The low four bits of the 6551's control register. 0 is the crystal's 115,200 baud. */
a3_time a3_bit_time(uint8_t rate);
a3_time a3_character_time(const a3_framing *framing);

void a3_uart_init(a3_uart *uart, a3_clock *clock, a3_port *port, const a3_uart_hooks *hooks);
/* Only while `send_timer` is not running. */
void a3_uart_send(a3_uart *uart, uint8_t byte);
/* To be called when RXD changes. */
void a3_uart_edge(a3_uart *uart);
/* Drops what is under way, and stops the timers. */
void a3_uart_stop(a3_uart *uart);

A3_END_C

#endif
