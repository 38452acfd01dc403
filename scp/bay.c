#include "scp/bay.h"

#include "scp/output.h"
#include "sos/hw/cable.h"

dcb_printer cabled_figures(const dcb_profile *profile, cable_kind cable) {
    dcb_printer figures = dcb_profile_printer(profile);
    if (cable == CABLE_8BIT)
        figures.bit7_wired = true;
    if (cable == CABLE_APPLE2)
        figures.lines = 0;
    return figures;
}

static void warn_of_lost_bit(bay *slot, uint8_t byte) {
    const a3_card *card = &slot->card.any;
    if (!card->type->pinout->data[7] || !a3_port_level(&card->port, card->type->pinout->data[7]))
        return;
    slot->bit7_told = true;
    warn("byte %02X arrived as %02X: this cable carries seven bits; use --cable 8bit, as in "
         "'attach %u %s --cable 8bit'",
         byte | 0x80U, byte, slot->slot, slot->setup.profile.name);
}

static void take_byte(void *context, uint8_t byte) {
    bay *slot = context;
    if (!slot->figures.bit7_wired && !slot->bit7_told)
        warn_of_lost_bit(slot, byte);
    spool_put(&slot->received, byte);
    if (slot->tap)
        slot->tap(slot->tap_context, byte);
}

static void change_card(bay *slot, const bay_setup *setup) {
    a3_machine_insert(slot->machine, slot->slot, NULL);
    if (setup->card == CARD_NONE)
        return;
    a3_upic_init(&slot->card.upic, slot->machine->clock);
    a3_machine_insert(slot->machine, slot->slot, &slot->card.any);
}

static void connect_printer(bay *slot, bool already_there) {
    const dcb_printer own = dcb_profile_printer(&slot->setup.profile);
    const a3_printer_model model = {
        .buffer = own.buffer,
        .min_strobe = own.min_strobe,
        .ack_delay = own.ack_delay,
        .ack_width = own.ack_width,
        .print_time = own.print_time,
        .strobe_positive = own.strobe_positive,
        .ack_positive = own.ack_positive,
        .lines = own.lines,
        .healthy = own.healthy,
    };
    slot->figures = cabled_figures(&slot->setup.profile, slot->setup.cable);
    a3_cable_unplug(&slot->card.any.port);
    if (already_there)
        slot->printer.model = model;
    else
        a3_printer_init(&slot->printer, slot->machine->clock, &model, take_byte, slot);
    bay_restart(slot);
    const a3_cable cable =
        a3_printer_cable(slot->card.any.type->pinout,
                         (a3_cable_wires){slot->figures.bit7_wired, slot->figures.lines});
    a3_cable_plug(&cable, &slot->card.any.port, &slot->printer.port);
}

void bay_arrange(bay *slot, const bay_setup *setup) {
    const bool had_printer = slot->setup.has_printer;
    const bool has_printer = setup->has_printer && setup->card != CARD_NONE;
    if (had_printer && !has_printer) {
        a3_printer_remove(&slot->printer);
        spool_clear(&slot->received);
    }
    if (setup->card != slot->setup.card)
        change_card(slot, setup);
    slot->setup = *setup;
    slot->setup.has_printer = has_printer;
    if (has_printer)
        connect_printer(slot, had_printer);
}

void bay_clear(bay *slot) {
    static const bay_setup empty = {0};
    if (slot->setup.card != CARD_NONE)
        bay_arrange(slot, &empty);
}

void bay_restart(bay *slot) {
    if (slot->setup.has_printer)
        a3_printer_reset(&slot->printer);
    spool_clear(&slot->received);
    slot->bit7_told = false;
}
