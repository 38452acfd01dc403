/* Marvin DeJong's wire-wrapped card (COMPUTE! 19, December 1981): one latch and one buffer, no ROM.
 *
 *   +0 write: bit 0 is DATA STROBE, bits 1-7 are the character
 *   +4 read:  bit 7 is BUSY
 */
#ifndef A3_SOS_HW_DEJONG_H
#define A3_SOS_HW_DEJONG_H

#include "sos/hw/card.h"

A3_BEGIN_C

enum { A3_DEJONG_OUTPORT = 0, A3_DEJONG_INPORT = 4, A3_DEJONG_BUSY = 0x80 };

extern const a3_card_type a3_dejong_type;

void a3_dejong_init(a3_card *card, a3_clock *clock);

A3_END_C

#endif
