/* Requests that go on while the caller does something else, such as running another machine. */
#ifndef A3_SOS_KERNEL_CALL_H
#define A3_SOS_KERNEL_CALL_H

#include "sos/kernel/sos.h"

A3_BEGIN_C

typedef struct a3_call a3_call;

/* Queues a copy of the request and its data. It advances as the clock runs. NULL on failure. */
a3_call *a3_call_start(a3_sos *sos, uint8_t device, const a3_request *request, a3_error *error);
bool a3_call_finished(const a3_call *call);
/* The call's own copy, whose `done` counts the bytes moved so far. */
const a3_request *a3_call_request(const a3_call *call);
/* Runs the clock until the call finishes or stalls. True if it finished with no error. */
bool a3_call_wait(a3_call *call, a3_error *error);
/* Frees the call. An unfinished one is withdrawn, unless it is a write or the processor is inside
 * it: those go on, and free themselves. */
void a3_call_release(a3_call *call);

A3_END_C

#endif
