/* The serial drivers of a configuration, and what their DCBs mean on the wire. */
#ifndef A3_SCP_CONFIG_SERIAL_DRIVER_H
#define A3_SCP_CONFIG_SERIAL_DRIVER_H

#include "scp/config/config.h"
#include "sos/hw/serial_board.h"

/* Ports are numbered as slots are, and this is the built-in serial one. */
enum { SERIAL_PORT = A3_APPLE2_SLOTS + 1 };
enum {
    SERIAL_BAUD,
    SERIAL_FORMAT,
    SERIAL_CRDELAY,
    SERIAL_PROTOCOL = 5,
    SERIAL_STOP,
    SERIAL_GO,
    SERIAL_HANDSHAKE = 11
};

bool device_is_serial(const device *dev);
/* SERIAL_PORT, or the slot of its card, or else 0. */
uint8_t device_port(const device *dev);
/* As `attach` takes it: "1" or "serial". */
phrase port_name(uint8_t port);
/* An active driver of this port, or with 0 of any. One with this layout goes first. */
bool find_serial_driver(const a3_driver_file *file, uint8_t port, const dcb_layout *best,
                        device *dev);

a3_framing serial_framing(uint8_t baud, uint8_t format);
/* What a printer does to suit the port's drivers. */
a3_handshake suited_handshake(const a3_driver_file *file, uint8_t port);
/* "1200 baud", and "7O". */
phrase rate_text(const a3_framing *framing);
phrase format_text(const a3_framing *framing);

#endif
