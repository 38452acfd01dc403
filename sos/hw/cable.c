#include "sos/hw/cable.h"

#include "sos/hw/printer.h"

static void add_if_present(a3_cable *cable, uint8_t card_pin, int printer_pin) {
    if (card_pin)
        a3_cable_add(cable, card_pin, (uint8_t)printer_pin);
}

a3_cable a3_printer_cable(const a3_pinout *card, a3_cable_wires wires) {
    a3_cable cable = {0};
    for (int bit = 0; bit < (wires.bit7 ? 8 : 7); bit++)
        add_if_present(&cable, card->data[bit], A3_PRINTER_PIN_DATA + bit);
    add_if_present(&cable, card->strobe, A3_PRINTER_PIN_STROBE);
    add_if_present(&cable, card->ack, A3_PRINTER_PIN_ACK);
    add_if_present(&cable, card->busy, A3_PRINTER_PIN_BUSY);
    for (int fault = A3_FAULT_FIRST; fault <= A3_FAULT_LAST; fault++)
        if (wires.status & (1U << fault))
            add_if_present(&cable, card->input[fault], A3_PRINTER_PIN_STATUS + fault);
    return cable;
}
