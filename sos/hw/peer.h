/* The other computer of chapter 5, as far as its connector shows, for joining a link to the host.
 *
 * Its pins are numbered as a UPIC's, so that a3_link_plug cables it.
 */
#ifndef A3_SOS_HW_PEER_H
#define A3_SOS_HW_PEER_H

#include "sos/hw/clock.h"
#include "sos/hw/port.h"

A3_BEGIN_C

typedef enum {
    A3_PEER_IDLE,
    A3_PEER_PUT_DATA,
    A3_PEER_BEGIN_STROBE,
    A3_PEER_END_STROBE
} a3_peer_phase;

typedef struct {
    void (*take)(void *context, uint8_t byte);
    bool (*give)(void *context, uint8_t *byte); /* false if there is none for now */
    void *context;
    bool inputs_negative, outputs_negative;
} a3_peer_setup;

typedef struct {
    a3_peer_setup setup;
    a3_clock *clock;
    a3_port port;
    a3_timer send_timer, ready_timer;
    a3_peer_phase phase;
    bool has_byte, answered;
    uint8_t byte;
} a3_peer;

void a3_peer_init(a3_peer *peer, a3_clock *clock, const a3_peer_setup *setup);
/* Call it when `give` has bytes again. */
void a3_peer_wake(a3_peer *peer);
/* Unplugs it and stops its timers. */
void a3_peer_remove(a3_peer *peer);

A3_END_C

#endif
