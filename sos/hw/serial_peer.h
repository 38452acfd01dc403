/* The far end of a serial cable: a terminal, or a printer's serial board. */
#ifndef A3_SOS_HW_SERIAL_PEER_H
#define A3_SOS_HW_SERIAL_PEER_H

#include "sos/hw/uart.h"

A3_BEGIN_C

typedef struct {
    void (*take)(void *context, uint8_t byte, uint8_t errors);
    bool (*give)(void *context, uint8_t *byte); /* false if there is none for now */
    void *context;
    /* A `bit` or `data_bits` of 0 has it take the rate, or the format, from `model`. */
    a3_framing framing;
    const a3_framing *model;
    bool polite; /* it sends only while the other end's DTR and RTS are true */
} a3_serial_setup;

typedef struct {
    a3_serial_setup setup;
    a3_port port;
    a3_uart uart;
} a3_serial_peer;

void a3_serial_peer_init(a3_serial_peer *peer, a3_clock *clock, const a3_serial_setup *setup);
a3_framing a3_serial_peer_framing(const a3_serial_peer *peer);
/* False while it is sending, or may not. */
bool a3_serial_peer_is_free(const a3_serial_peer *peer);
/* Call it when `give` has bytes again. */
void a3_serial_peer_wake(a3_serial_peer *peer);
/* Unplugs it and stops its timers. */
void a3_serial_peer_remove(a3_serial_peer *peer);

A3_END_C

#endif
