#include "sos/hw/peer.h"

#include "sos/hw/upic.h"

#define DATA_PINS ((a3_pins)0xFF << A3_UPIC_PIN_PORTB)
#define STROBE_OUT A3_PIN(A3_UPIC_PIN_PORTA)
#define READY_OUT A3_PIN(A3_UPIC_PIN_READY)
#define STROBE_IN A3_PIN(A3_UPIC_PIN_READY_ACK)
#define READY_IN A3_PIN(A3_UPIC_PIN_ACK)

static void set_output(a3_peer *peer, a3_pins pin, bool active) {
    a3_port_drive(&peer->port, pin, active != peer->setup.outputs_negative ? pin : 0);
}

static bool input_active(const a3_peer *peer, a3_pins pin) {
    return ((peer->port.sensed & pin) != 0) != peer->setup.inputs_negative;
}

static void go(a3_peer *peer, a3_peer_phase phase, a3_time microseconds) {
    peer->phase = phase;
    a3_timer_start(peer->clock, &peer->send_timer, microseconds * A3_US);
}

void a3_peer_wake(a3_peer *peer) {
    if (peer->phase != A3_PEER_IDLE || !input_active(peer, READY_IN))
        return;
    peer->has_byte = peer->has_byte || peer->setup.give(peer->setup.context, &peer->byte);
    if (peer->has_byte)
        go(peer, A3_PEER_PUT_DATA, 44);
}

/* The times are those of Figure 5-2. An unanswered byte waits for the next "ready". */
static void send_next(void *context) {
    a3_peer *peer = context;
    if (peer->phase == A3_PEER_PUT_DATA) {
        a3_port_drive(&peer->port, DATA_PINS, (a3_pins)peer->byte << A3_UPIC_PIN_PORTB);
        go(peer, A3_PEER_BEGIN_STROBE, 13);
    } else if (peer->phase == A3_PEER_BEGIN_STROBE && input_active(peer, READY_IN)) {
        set_output(peer, STROBE_OUT, true);
        peer->answered = !input_active(peer, READY_IN);
        go(peer, A3_PEER_END_STROBE, 8);
    } else {
        set_output(peer, STROBE_OUT, false);
        peer->has_byte = !(peer->phase == A3_PEER_END_STROBE && peer->answered);
        peer->phase = A3_PEER_IDLE;
        if (!peer->has_byte)
            a3_peer_wake(peer);
    }
}

static void signal_ready(void *context) {
    set_output(context, READY_OUT, true);
}

static void input_changed(void *owner, a3_pins changed) {
    a3_peer *peer = owner;
    if ((changed & STROBE_IN) && input_active(peer, STROBE_IN) && !peer->ready_timer.running) {
        a3_timer_start(peer->clock, &peer->ready_timer, 43 * A3_US);
        set_output(peer, READY_OUT, false);
        peer->setup.take(peer->setup.context,
                         a3_pins_gather(peer->port.sensed, a3_upic_type.pinout->input));
    }
    if (changed & READY_IN)
        a3_peer_wake(peer);
}

void a3_peer_init(a3_peer *peer, a3_clock *clock, const a3_peer_setup *setup) {
    const a3_pins outputs = DATA_PINS | STROBE_OUT | READY_OUT;
    *peer = (a3_peer){.setup = *setup, .clock = clock};
    a3_port_init(&peer->port, outputs, ~outputs, input_changed, peer);
    a3_timer_init(&peer->send_timer, send_next, peer);
    a3_timer_init(&peer->ready_timer, signal_ready, peer);
    set_output(peer, STROBE_OUT, false);
    set_output(peer, READY_OUT, true);
}

void a3_peer_remove(a3_peer *peer) {
    a3_cable_unplug(&peer->port);
    a3_timer_stop(peer->clock, &peer->send_timer);
    a3_timer_stop(peer->clock, &peer->ready_timer);
}
