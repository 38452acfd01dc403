/* COUT: hands a character to the PROM, the firmware or the screen, as PR# has chosen. */
#include "drivers/firmware.h"

bool a3_apple2_cout(a3_apple2 *apple, uint8_t character, a3_error *error) {
    const a3_card *card = apple->machine->slots[apple->slot];
    if (card && card->rom)
        return a3_prom_firmware(apple, character, error);
    if (apple->slot && apple->firmware == A3_FIRMWARE_PARALLEL)
        return a3_parallel_firmware(apple, character, error);
    if (apple->slot && apple->firmware == A3_FIRMWARE_CENTRONICS)
        return a3_centronics_firmware(apple, character, error);
    if (apple->slot && !a3_apple2_send(apple, character, error))
        return false;
    a3_apple2_cout1(apple, character);
    return true;
}
