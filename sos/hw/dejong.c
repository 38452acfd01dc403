#include "sos/hw/dejong.h"

/* The article numbers no pins. Here PA0-PA7 are 1-8. */
static const a3_pinout pinout = {.data = {2, 3, 4, 5, 6, 7, 8}, .strobe = 1, .busy = 9};

#define OUTPUT_PINS ((a3_pins)0xFF << 1)

static uint8_t card_read(a3_card *card, uint8_t reg) {
    return reg != A3_DEJONG_INPORT || a3_port_level(&card->port, pinout.busy)
               ? 0xFF
               : 0xFF ^ A3_DEJONG_BUSY;
}

static void card_write(a3_card *card, uint8_t reg, uint8_t value) {
    if (reg == A3_DEJONG_OUTPORT)
        a3_port_drive(&card->port, OUTPUT_PINS, (a3_pins)value << 1);
}

static void card_reset(a3_card *card) {
    a3_port_drive(&card->port, A3_PIN(pinout.strobe), A3_PIN(pinout.strobe));
}

static void input_changed(void *owner, a3_pins changed) {
    (void)changed;
    a3_card_notify(owner);
}

const a3_card_type a3_dejong_type = {"dejong", &pinout, card_read, card_write, NULL, card_reset};

void a3_dejong_init(a3_card *card, a3_clock *clock) {
    *card = (a3_card){.type = &a3_dejong_type, .clock = clock};
    a3_port_init(&card->port, OUTPUT_PINS, ~OUTPUT_PINS, input_changed, card);
    card_reset(card);
}
