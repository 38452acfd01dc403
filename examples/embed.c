/* A UPIC and a printer inside an emulator.
 *
 *   cc embed.c $(pkg-config --cflags --libs a3sos) -o embed
 *
 * The emulator owns the processor. It tells the clock how much time has passed, and hands over
 * each access to the card's registers; upic.card.irq is the interrupt line.
 */
#include <stdio.h>

#include <sos/hw/cable.h>
#include <sos/hw/printer.h>
#include <sos/hw/upic.h>

static void on_paper(void *context, uint8_t byte) {
    fputc(byte, context);
}

int main(void) {
    const a3_printer_model model = {.buffer = 80,
                                    .min_strobe = A3_US,
                                    .ack_delay = 5 * A3_US,
                                    .ack_width = 5 * A3_US,
                                    .print_time = A3_SECOND};
    a3_clock clock;
    a3_upic upic;
    a3_printer printer;
    a3_clock_init(&clock);
    a3_upic_init(&upic, &clock);
    a3_printer_init(&printer, &clock, &model, on_paper, stdout);
    const a3_cable cable = a3_printer_cable(a3_upic_type.pinout, (a3_cable_wires){.bit7 = true});
    a3_cable_plug(&cable, &upic.card.port, &printer.port);

    /* What the emulated program would do. */
    for (const char *text = "Hello from an emulator\r\n"; *text; text++) {
        a3_upic_write(&upic, A3_UPIC_PORTA, (uint8_t)*text);
        a3_clock_run(&clock, 5 * A3_US);
        a3_upic_write(&upic, A3_UPIC_STROBE, 0);
        while (!(a3_upic_read(&upic, A3_UPIC_STATUS) & A3_UPIC_ACK_LATCH))
            a3_clock_run(&clock, 11 * A3_US);
    }
    return printf("That took %.6f virtual seconds.\n", (double)clock.now / A3_SECOND) < 0;
}
