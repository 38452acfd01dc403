/* .PRINTER: chapter 4's parallel printer driver, in C. */
#ifndef A3_DRIVERS_PRINTER_H
#define A3_DRIVERS_PRINTER_H

#include "sos/kernel/sos.h"

A3_BEGIN_C

typedef enum {
    A3_ERRMASK,
    A3_ERRSTAT,
    A3_AUTOLF,
    A3_CTRLWRD,
    A3_TIMEOUT,
    A3_PRINTER_DCB_SIZE
} a3_printer_dcb;

enum { A3_PRINTER_TYPE = 0x41, A3_PRINTER_SUBTYPE = 0x03 };

/* Writes the DIB of a .PRINTER in slot 1 with this DCB. */
void a3_printer_driver_dib(uint8_t dib[(int)A3_DIB_DCB + A3_PRINTER_DCB_SIZE],
                           const uint8_t dcb[A3_PRINTER_DCB_SIZE]);
/* Takes its name, slot and DCB from the DIB. */
bool a3_printer_driver_install(a3_sos *sos, const uint8_t *dib, a3_error *error);

A3_END_C

#endif
