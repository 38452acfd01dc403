/* Connectors and the cables between them.
 *
 * A port is up to 64 numbered pins, one bit each. Its owner drives the outputs and is told when
 * an input changes. A cable is a table of wires; neither end learns anything else about the other.
 */
#ifndef A3_SOS_HW_PORT_H
#define A3_SOS_HW_PORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "sos/linkage.h"

A3_BEGIN_C

typedef uint64_t a3_pins;
#define A3_PIN(number) ((a3_pins)1 << (number))

enum { A3_CABLE_WIRES = 24 };

typedef struct {
    uint8_t near_pin, far_pin;
} a3_wire;

typedef struct {
    a3_wire wires[A3_CABLE_WIRES];
    size_t count;
} a3_cable;

/* Wires whose pin numbers differ by the same amount carry their levels in one rotation. */
typedef struct {
    a3_pins pins;
    uint8_t rotation;
} a3_strand;

typedef struct a3_port {
    a3_pins outputs;  /* the pins that the owner drives */
    a3_pins floating; /* what an input reads with no wire on it */
    a3_pins driven;   /* the levels of the outputs */
    a3_pins sensed;   /* the levels of the inputs */
    a3_pins wired;
    void (*input_changed)(void *owner, a3_pins changed);
    void *owner;
    void (*probe)(void *context); /* optional: called after any pin changes */
    void *probe_context;
    struct a3_port *peer;
    a3_strand strands[A3_CABLE_WIRES];
    size_t strand_count;
    a3_pins far_ends[64]; /* of each output alone, since most edges are of one pin */
} a3_port;

void a3_port_init(a3_port *port, a3_pins outputs, a3_pins floating,
                  void (*input_changed)(void *owner, a3_pins changed), void *owner);
/* Sets the output pins in `pins` to their bits in `levels`. */
void a3_port_drive(a3_port *port, a3_pins pins, a3_pins levels);
/* Sets input pins directly, for an embedder that models the far end itself. */
void a3_port_sense(a3_port *port, a3_pins pins, a3_pins levels);

static inline a3_pins a3_port_levels(const a3_port *port) {
    return (port->driven & port->outputs) | (port->sensed & ~port->outputs);
}

static inline bool a3_port_level(const a3_port *port, uint8_t pin) {
    return a3_port_levels(port) >> pin & 1;
}

/* The byte on eight pins, given from bit 0 up, and the levels that put a byte there. */
uint8_t a3_pins_gather(a3_pins levels, const uint8_t pins[8]);
a3_pins a3_pins_scatter(uint8_t byte, const uint8_t pins[8]);

/* False if the cable is full or a pin number is over 63. */
bool a3_cable_add(a3_cable *cable, uint8_t near_pin, uint8_t far_pin);
/* Plugging and unplugging change levels but clock nothing. */
void a3_cable_plug(const a3_cable *cable, a3_port *near_end, a3_port *far_end);
void a3_cable_unplug(a3_port *either_end);

A3_END_C

#endif
