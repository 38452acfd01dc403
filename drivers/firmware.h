/* The two firmwares of the UPIC and the PIC. Not installed. */
#ifndef A3_DRIVERS_FIRMWARE_H
#define A3_DRIVERS_FIRMWARE_H

#include "drivers/apple2.h"

bool a3_parallel_firmware(a3_apple2 *apple, uint8_t character, a3_error *error);
bool a3_prom_firmware(a3_apple2 *apple, uint8_t character, a3_error *error);
bool a3_centronics_firmware(a3_apple2 *apple, uint8_t character, a3_error *error);

#endif
