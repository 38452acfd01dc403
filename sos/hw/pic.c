#include "sos/hw/pic.h"

static const a3_pinout pinout = {
    .data = {5, 6, 8, 22, 23, 11, 12, 13},
    .input = {1, 17, 3, 25, 14, 19, 21, 18},
    .strobe = 15,
    .ack = 16,
};

static void update_irq(a3_pic *pic) {
    a3_card_set_irq(&pic->card, pic->strobe.ack_latch && pic->irq_enabled &&
                                    (pic->switches & A3_PIC_INTERRUPTS));
}

static void input_changed(void *owner, a3_pins changed) {
    a3_pic *pic = owner;
    a3_strobe_sense_ack(&pic->strobe, changed != 0);
    update_irq(pic);
    a3_card_notify(&pic->card);
}

static void card_write(a3_card *card, uint8_t reg, uint8_t value) {
    a3_pic *pic = (a3_pic *)card;
    switch (reg & 7) {
    case A3_PIC_OUTPUT:
        a3_port_drive(&card->port, card->port.outputs & ~A3_PIN(pinout.strobe),
                      a3_pins_scatter(value, pinout.data));
        a3_strobe_data_written(&pic->strobe);
        break;
    case A3_PIC_STROBE: a3_strobe_start(&pic->strobe); break;
    case A3_PIC_ENABLE_IRQ: pic->irq_enabled = true; break;
    case A3_PIC_RESET:
        pic->irq_enabled = false;
        a3_strobe_clear(&pic->strobe);
        break;
    default: break;
    }
    update_irq(pic);
}

static uint8_t card_read(a3_card *card, uint8_t reg) {
    const a3_strobe *strobe = &((a3_pic *)card)->strobe;
    switch (reg & 7) {
    case A3_PIC_INPUT: return a3_pins_gather(card->port.sensed, pinout.input);
    case A3_PIC_STATUS: return (uint8_t)(strobe->ack_latch << 7 | strobe->ack_asserted << 6);
    case A3_PIC_ENABLE_IRQ:
    case A3_PIC_RESET: card_write(card, reg, A3_OPEN_BUS); return A3_OPEN_BUS;
    default: return A3_OPEN_BUS;
    }
}

static bool card_select(a3_card *card) {
    return a3_strobe_select(&((a3_pic *)card)->strobe);
}

static void card_reset(a3_card *card) {
    a3_strobe_reset(&((a3_pic *)card)->strobe);
    card_write(card, A3_PIC_RESET, 0);
}

const a3_card_type a3_pic_type = {"pic", &pinout, card_read, card_write, card_select, card_reset};

void a3_pic_init(a3_pic *pic, a3_clock *clock, uint8_t switches) {
    const a3_pins outputs = a3_pins_scatter(0xFF, pinout.data) | A3_PIN(pinout.strobe);
    *pic = (a3_pic){.card = {.type = &a3_pic_type, .clock = clock}, .switches = switches};
    a3_port_init(&pic->card.port, outputs, ~outputs, input_changed, pic);
    a3_strobe_init(&pic->strobe, &pic->card);
    a3_strobe_configure(&pic->strobe, (1U + 2U * (switches & A3_PIC_STROBE_LENGTH)) * A3_US,
                        !(switches & A3_PIC_NEGATIVE_STROBE), !(switches & A3_PIC_NEGATIVE_ACK));
}
