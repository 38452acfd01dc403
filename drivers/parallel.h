/* .PARALLEL: chapter 5's two-way driver, in C. */
#ifndef A3_DRIVERS_PARALLEL_H
#define A3_DRIVERS_PARALLEL_H

#include "sos/kernel/sos.h"

A3_BEGIN_C

typedef enum { A3_LFREM, A3_IMREAD, A3_PARALLEL_CTRLWRD, A3_PARALLEL_DCB_SIZE } a3_parallel_dcb;

/* No binary of Apple's driver is known, so the type and the two polarity bits are assumptions. */
enum { A3_PARALLEL_TYPE = 0x61, A3_PARALLEL_SUBTYPE = 0x00 };
enum { A3_INPUTS_NEGATIVE = 0x08, A3_OUTPUTS_NEGATIVE = 0x10 };

/* Writes the DIB of a .PARALLEL in slot 2 with this DCB. */
void a3_parallel_driver_dib(uint8_t dib[(int)A3_DIB_DCB + A3_PARALLEL_DCB_SIZE],
                            const uint8_t dcb[A3_PARALLEL_DCB_SIZE]);
/* Takes its name, slot and DCB from the DIB. */
bool a3_parallel_driver_install(a3_sos *sos, const uint8_t *dib, a3_error *error);

A3_END_C

#endif
