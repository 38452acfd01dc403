#include "sos/hw/uart.h"

#define OUTPUTS (A3_PIN(A3_TXD) | A3_PIN(A3_RTS) | A3_PIN(A3_DTR))

void a3_serial_port_init(a3_port *port, void (*input_changed)(void *owner, a3_pins changed),
                         void *owner) {
    a3_port_init(port, OUTPUTS, ~OUTPUTS, input_changed, owner);
    port->driven = A3_PIN(A3_TXD);
}

void a3_serial_plug(a3_port *first, a3_port *second) {
    static const a3_cable cable = {{{A3_TXD, A3_RXD},
                                    {A3_RXD, A3_TXD},
                                    {A3_DTR, A3_DSR},
                                    {A3_DSR, A3_DTR},
                                    {A3_RTS, A3_DCD},
                                    {A3_DCD, A3_RTS}},
                                   6};
    a3_cable_plug(&cable, first, second);
}

a3_time a3_bit_time(uint8_t rate) {
    static const uint16_t divisors[] = {1,  2304, 1536, 1048, 856, 768, 384, 192,
                                        96, 64,   48,   32,   24,  16,  12,  6};
    return divisors[rate & 15] * A3_SECOND / 115200;
}

/* From the start bit to the first stop bit. */
static uint8_t checked_bits(const a3_framing *framing) {
    return (uint8_t)(2 + framing->data_bits + (framing->parity != A3_NO_PARITY));
}

a3_time a3_character_time(const a3_framing *framing) {
    return framing->bit * (checked_bits(framing) + framing->stop_bits - 1U);
}

static unsigned parity_bit(const a3_framing *framing, unsigned data) {
    unsigned ones = 0;
    for (; data; data >>= 1)
        ones += data & 1;
    return framing->parity == A3_ODD    ? ~ones & 1
           : framing->parity == A3_EVEN ? ones & 1
                                        : framing->parity != A3_SPACE;
}

/* One timer for each run of equal bits. */
static void send_bits(void *context) {
    a3_uart *uart = context;
    const unsigned level = uart->outgoing & 1;
    a3_time run = 0;
    if (!uart->left) {
        uart->hooks.sent(uart->hooks.owner);
        return;
    }
    for (; uart->left && (uart->outgoing & 1) == level; uart->left--, uart->outgoing >>= 1)
        run += uart->sending_bit;
    a3_timer_start(uart->clock, &uart->send_timer, run);
    a3_port_drive(uart->port, A3_PIN(A3_TXD), level ? A3_PIN(A3_TXD) : 0);
}

void a3_uart_send(a3_uart *uart, uint8_t byte) {
    const a3_framing *framing = &uart->framing;
    const unsigned data = byte & ((1U << framing->data_bits) - 1);
    uart->outgoing =
        (uint16_t)((data | (~1U | parity_bit(framing, data)) << framing->data_bits) << 1);
    uart->left = (uint8_t)(checked_bits(framing) + framing->stop_bits - 1);
    uart->sending_bit = framing->bit;
    send_bits(uart);
}

/* Each bit is sampled in its middle. The line has been at `level` since the last call. */
static void sample(a3_uart *uart, bool level) {
    const a3_time bit = uart->framing.bit;
    for (; uart->sampled < 16 && uart->began + uart->sampled * bit + bit / 2 <= uart->clock->now;
         uart->sampled++)
        uart->incoming |= (uint16_t)(level << uart->sampled);
}

static void finish_character(void *context) {
    a3_uart *uart = context;
    const a3_framing *framing = &uart->framing;
    sample(uart, a3_port_level(uart->port, A3_RXD));
    const unsigned bits = uart->incoming >> 1U, data = bits & ((1U << framing->data_bits) - 1);
    const bool checked = framing->parity == A3_ODD || framing->parity == A3_EVEN,
               wrong = checked && (bits >> framing->data_bits & 1) != parity_bit(framing, data),
               stopped = uart->incoming >> (checked_bits(framing) - 1) & 1;
    uart->hooks.received(uart->hooks.owner, (uint8_t)data,
                         (wrong ? A3_PARITY_ERROR : 0) | (stopped ? 0 : A3_FRAMING_ERROR));
}

void a3_uart_edge(a3_uart *uart) {
    const bool level = a3_port_level(uart->port, A3_RXD);
    const a3_time bit = uart->framing.bit;
    if (uart->receive_timer.running) {
        sample(uart, !level);
        if (uart->incoming & 1) /* too short for a start bit */
            a3_timer_stop(uart->clock, &uart->receive_timer);
    }
    if (level || uart->receive_timer.running)
        return;
    uart->began = uart->clock->now;
    uart->incoming = uart->sampled = 0;
    a3_timer_start(uart->clock, &uart->receive_timer,
                   (checked_bits(&uart->framing) - 1U) * bit + bit / 2);
}

void a3_uart_stop(a3_uart *uart) {
    a3_timer_stop(uart->clock, &uart->send_timer);
    a3_timer_stop(uart->clock, &uart->receive_timer);
    a3_port_drive(uart->port, A3_PIN(A3_TXD), A3_PIN(A3_TXD));
}

void a3_uart_init(a3_uart *uart, a3_clock *clock, a3_port *port, const a3_uart_hooks *hooks) {
    *uart = (a3_uart){.clock = clock,
                      .port = port,
                      .hooks = *hooks,
                      .framing = {a3_bit_time(0), 8, 1, A3_NO_PARITY}};
    a3_timer_init(&uart->send_timer, send_bits, uart);
    a3_timer_init(&uart->receive_timer, finish_character, uart);
}
