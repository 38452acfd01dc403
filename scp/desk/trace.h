/* Every connector line, interrupt line and buffer level, streamed as a Value Change Dump. */
#ifndef A3_SCP_DESK_TRACE_H
#define A3_SCP_DESK_TRACE_H

#include "scp/desk/desk.h"

bool trace_start(desk *table, const destination *to, a3_error *error);
/* Does nothing if there is no trace. */
bool trace_stop(desk *table, a3_error *error);

#endif
