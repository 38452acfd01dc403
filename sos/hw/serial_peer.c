#include "sos/hw/serial_peer.h"

#define HANDSHAKE (A3_PIN(A3_DSR) | A3_PIN(A3_DCD))

a3_framing a3_serial_peer_framing(const a3_serial_peer *peer) {
    const a3_framing *own = &peer->setup.framing;
    a3_framing framing = own->data_bits ? *own : *peer->setup.model;
    framing.bit = own->bit ? own->bit : peer->setup.model->bit;
    return framing;
}

bool a3_serial_peer_is_free(const a3_serial_peer *peer) {
    return peer->port.peer && !peer->uart.send_timer.running &&
           (!peer->setup.polite || (peer->port.sensed & HANDSHAKE) == HANDSHAKE);
}

void a3_serial_peer_wake(a3_serial_peer *peer) {
    uint8_t byte = 0;
    if (!a3_serial_peer_is_free(peer) || !peer->setup.give(peer->setup.context, &byte))
        return;
    peer->uart.framing = a3_serial_peer_framing(peer);
    a3_uart_send(&peer->uart, byte);
}

static void sent(void *owner) {
    a3_serial_peer_wake(owner);
}

static void received(void *owner, uint8_t byte, uint8_t errors) {
    a3_serial_peer *peer = owner;
    peer->setup.take(peer->setup.context, byte, errors);
    a3_serial_peer_wake(peer);
}

static void input_changed(void *owner, a3_pins changed) {
    a3_serial_peer *peer = owner;
    if (!peer->uart.receive_timer.running)
        peer->uart.framing = a3_serial_peer_framing(peer);
    if (changed & A3_PIN(A3_RXD))
        a3_uart_edge(&peer->uart);
    else
        a3_serial_peer_wake(peer);
}

void a3_serial_peer_init(a3_serial_peer *peer, a3_clock *clock, const a3_serial_setup *setup) {
    *peer = (a3_serial_peer){.setup = *setup};
    a3_serial_port_init(&peer->port, input_changed, peer);
    a3_uart_init(&peer->uart, clock, &peer->port, &(a3_uart_hooks){received, sent, peer});
    peer->port.driven |= A3_PIN(A3_DTR) | A3_PIN(A3_RTS);
}

void a3_serial_peer_remove(a3_serial_peer *peer) {
    a3_cable_unplug(&peer->port);
    a3_uart_stop(&peer->uart);
}
