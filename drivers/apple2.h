/* As much Apple II as a printer card's firmware sees: COUT, the cursor and the screen's echo.
 *
 * Each call runs the clock until it is done. The firmware keeps its variables in `ram` at the
 * addresses of Apple's listings, so they can be peeked and poked as on the machine.
 */
#ifndef A3_DRIVERS_APPLE2_H
#define A3_DRIVERS_APPLE2_H

#include "sos/error.h"
#include "sos/hw/machine.h"

A3_BEGIN_C

enum { A3_APPLE2_RAM = 0x800, A3_CH = 0x24, A3_CSWL = 0x36, A3_SCREEN_WIDTH = 40 };

typedef enum { A3_FIRMWARE_PARALLEL, A3_FIRMWARE_CENTRONICS, A3_FIRMWARE_DEJONG } a3_firmware;

typedef struct {
    const a3_machine *machine;
    void (*show)(void *context, uint8_t character); /* what the screen acts on, without bit 7 */
    void *context;
    uint8_t slot; /* of PR#; 0 for the screen alone */
    a3_firmware firmware;
    uint8_t ram[A3_APPLE2_RAM];
} a3_apple2;

void a3_apple2_init(a3_apple2 *apple, const a3_machine *machine,
                    void (*show)(void *context, uint8_t character), void *context);
/* PR#slot. The firmware starts afresh at the next character. If the card has a `rom`, that runs. */
bool a3_apple2_pr(a3_apple2 *apple, uint8_t slot, a3_firmware firmware, a3_error *error);
/* BASIC's characters have bit 7 set. */
bool a3_apple2_cout(a3_apple2 *apple, uint8_t character, a3_error *error);
/* Waits for the printer and sends one byte past the firmware, as graphics programs do. */
bool a3_apple2_send(a3_apple2 *apple, uint8_t byte, a3_error *error);
/* Waits until the printer has answered the last byte. */
bool a3_apple2_await_printer(a3_apple2 *apple, a3_error *error);
/* The monitor's screen output. */
void a3_apple2_cout1(a3_apple2 *apple, uint8_t character);

A3_END_C

#endif
