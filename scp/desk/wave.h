/* The last few handshakes at a slot, drawn with their times. */
#ifndef A3_SCP_DESK_WAVE_H
#define A3_SCP_DESK_WAVE_H

#include "scp/desk/bay.h"
#include "scp/io/output.h"

enum { WAVE_HANDSHAKES_MAX = 16 };

/* False if there has been none. */
bool say_wave(output *out, const bay *slot, size_t handshakes);

#endif
