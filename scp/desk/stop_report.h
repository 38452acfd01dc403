/* The 6502, as the debugger shows it. The computer must have one. */
#ifndef A3_SCP_DESK_STOP_REPORT_H
#define A3_SCP_DESK_STOP_REPORT_H

#include "scp/desk/desk.h"

void say_registers(output *out, const computer *host);
/* Why and where it has stopped, and then the registers. */
void say_stop(output *out, const computer *host);

#endif
