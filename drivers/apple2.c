#include "drivers/apple2.h"

#include "sos/hw/dejong.h"

/* About what the PROM takes for a character; DeJong's routine has 6 cycles between its stores. */
#define CHARACTER_TIME (150 * A3_US)
#define DEJONG_STEP (6 * A3_US)

void a3_apple2_init(a3_apple2 *apple, const a3_machine *machine,
                    void (*show)(void *context, uint8_t character), void *context) {
    *apple = (a3_apple2){.machine = machine, .show = show, .context = context};
}

void a3_apple2_cout1(a3_apple2 *apple, uint8_t character) {
    const uint8_t code = character & 0x7F;
    uint8_t *cursor = &apple->ram[A3_CH];
    if (character < 0x80 || code >= ' ') /* without bit 7, a control code shows in inverse */
        *cursor = *cursor + 1 < A3_SCREEN_WIDTH ? (uint8_t)(*cursor + 1) : 0;
    else if (code == '\r')
        *cursor = 0;
    else if (code == '\b')
        *cursor = *cursor ? (uint8_t)(*cursor - 1) : A3_SCREEN_WIDTH - 1;
    else if (code != '\n' && code != '\a')
        return;
    if (apple->show)
        apple->show(apple->context, code);
}

static bool printer_ready(const a3_apple2 *apple) {
    a3_card *card = apple->machine->slots[apple->slot];
    if (apple->firmware == A3_FIRMWARE_DEJONG)
        return !(a3_machine_read(apple->machine, a3_slot_address(apple->slot, A3_DEJONG_INPORT)) &
                 A3_DEJONG_BUSY);
    /* Running from the card's ROM is what turns autostrobe on, and how the PROM sees "ready". */
    return card && card->type->select && card->type->select(card);
}

bool a3_apple2_await_printer(a3_apple2 *apple, a3_error *error) {
    a3_clock *clock = apple->machine->clock;
    while (!a3_clock_cancelled(clock)) {
        if (printer_ready(apple))
            return true;
        if (!a3_clock_step(clock))
            return a3_fail_with(error, A3_STALLED, "slot %u: output stalled: %s", apple->slot,
                                apple->firmware == A3_FIRMWARE_DEJONG ? "BUSY stays high"
                                                                      : "no acknowledge has come");
    }
    return a3_fail_with(error, A3_CANCELLED, "cancelled");
}

static void store(const a3_apple2 *apple, unsigned value, a3_time then) {
    a3_machine_write(apple->machine, a3_slot_address(apple->slot, 0), (uint8_t)value);
    a3_clock_run(apple->machine->clock, then);
}

static void pulse_dejong(const a3_apple2 *apple, uint8_t character) {
    const unsigned shifted = (unsigned)character << 1;
    store(apple, shifted | 1, DEJONG_STEP);
    store(apple, shifted, DEJONG_STEP);
    store(apple, shifted | 1, DEJONG_STEP);
}

bool a3_apple2_send(a3_apple2 *apple, uint8_t byte, a3_error *error) {
    if (!a3_apple2_await_printer(apple, error))
        return false;
    if (apple->firmware == A3_FIRMWARE_DEJONG)
        pulse_dejong(apple, byte);
    else
        store(apple, byte, CHARACTER_TIME);
    return true;
}

bool a3_apple2_pr(a3_apple2 *apple, uint8_t slot, a3_firmware firmware, a3_error *error) {
    if (slot > A3_APPLE2_SLOTS || (slot && !apple->machine->slots[slot]))
        return a3_fail(error, "slot %u holds no card", slot);
    apple->slot = slot;
    apple->firmware = firmware;
    apple->ram[A3_CSWL] = slot ? 0x00 : 0xF0;
    apple->ram[A3_CSWL + 1] = slot ? (uint8_t)(0xC0 + slot) : 0xFD;
    if (slot && firmware == A3_FIRMWARE_DEJONG)
        pulse_dejong(apple, '\f'); /* without a look at BUSY, as in the article */
    return true;
}
