/* Why a request stalled. The driver says what it waits for; this looks at the desk for the cause.
 */
#ifndef A3_SCP_DESK_STALL_H
#define A3_SCP_DESK_STALL_H

#include "scp/desk/desk.h"

/* Both add to the error's message if it is a stall, and return false. */
bool explain_stall(const desk *table, const computer *host, const char *device_name,
                   a3_error *error);
bool explain_printer_stall(const bay *slot, a3_error *error);

#endif
