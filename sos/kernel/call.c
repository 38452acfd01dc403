#include "sos/kernel/kernel.h"

#include <stdlib.h>
#include <string.h>

const char *a3_request_name(a3_request_kind kind) {
    switch (kind) {
    case A3_REQUEST_READ: return "read";
    case A3_REQUEST_WRITE: return "write";
    case A3_REQUEST_STATUS: return "status";
    case A3_REQUEST_CONTROL: return "control";
    case A3_REQUEST_OPEN: return "open";
    case A3_REQUEST_CLOSE: return "close";
    case A3_REQUEST_INIT: return "init";
    case A3_REQUEST_REPEAT: return "repeat";
    }
    return "request";
}

static bool report_crash(const a3_sos *sos, const a3_device *device, a3_error *error) {
    *error = sos->death.code ? sos->death : device->driver->failure;
    return a3_error_place(error, "%s", device->info.name.text);
}

/* Control 0 empties a driver's buffers, and so also ends the writes that wait for room in them. */
static void drop_stalled_writes(const a3_sos *sos, const a3_device *device) {
    for (a3_call *call = sos->calls, *next = NULL; call; call = next) {
        next = call->next;
        if (call->device == device && call->state != A3_CALL_RUNNING &&
            call->request.kind == A3_REQUEST_WRITE)
            a3_scheduler_finish(call, A3_CANCELLED);
    }
}

static a3_call *find_released_close(const a3_sos *sos, const a3_device *device) {
    a3_call *call = sos->calls;
    while (call &&
           !(call->device == device && call->released && call->request.kind == A3_REQUEST_CLOSE))
        call = call->next;
    return call;
}

static a3_call *enqueue(a3_sos *sos, const a3_device *device, const a3_request *request) {
    a3_call *call = calloc(1, sizeof *call + request->size + A3_LIST_SIZE);
    if (!call)
        return NULL;
    *call = (a3_call){.sos = sos, .device = device, .request = *request};
    call->request.unit = device->info.bytes[A3_DIB_UNIT - A3_DIB_SLOT];
    call->request.entry = device->entry;
    call->request.data = call->data;
    call->request.done = 0;
    call->request.result = A3_OK;
    if (request->kind != A3_REQUEST_READ && request->size)
        memcpy(call->data, request->data, request->size);
    a3_call **link = &sos->calls;
    while (*link)
        link = &(*link)->next;
    *link = call;
    return call;
}

a3_call *a3_call_start(a3_sos *sos, uint8_t device, const a3_request *request, a3_error *error) {
    const a3_device *target = a3_sos_device(sos, device, error);
    if (!target)
        return NULL;
    if (sos->death.code || target->driver->failure.code) {
        report_crash(sos, target, error);
        return NULL;
    }
    if (request->size > A3_REQUEST_MAX) {
        a3_fail_with(error, A3_SOS_BAD_PARAMETER, "%s: one request moves at most %d bytes",
                     target->info.name.text, A3_REQUEST_MAX);
        return NULL;
    }
    if (request->kind == A3_REQUEST_CONTROL && request->code == 0)
        drop_stalled_writes(sos, target);
    /* A second close waits for the first, if that is still inside the driver. */
    a3_call *call = request->kind == A3_REQUEST_CLOSE ? find_released_close(sos, target) : NULL;
    if (!call)
        call = enqueue(sos, target, request);
    if (!call) {
        a3_fail(error, "out of memory");
        return NULL;
    }
    call->released = false;
    a3_scheduler_wake(sos);
    return call;
}

bool a3_call_finished(const a3_call *call) {
    return call->state == A3_CALL_FINISHED;
}

const a3_request *a3_call_request(const a3_call *call) {
    return &call->request;
}

static bool report_stall(const a3_call *call, a3_error *error) {
    const a3_sos *sos = call->sos;
    const a3_request *request = &call->request;
    const a3_driver *holder =
        sos->depth ? sos->activities[sos->depth - 1].driver : call->device->driver;
    a3_fail_with(error, A3_STALLED, "%s: %s stalled", call->device->info.name.text,
                 a3_request_name(request->kind));
    if (request->kind == A3_REQUEST_READ || request->kind == A3_REQUEST_WRITE)
        a3_error_append(error, " after %zu of %zu byte%s", request->done, request->size,
                        a3_plural(request->size));
    a3_error_append(error, ": ");
    if (sos->machine->clock->first)
        a3_error_append(error, "virtual time has run out");
    else
        holder->type->explain(holder, error);
    return false;
}

bool a3_call_wait(a3_call *call, a3_error *error) {
    a3_clock *clock = call->sos->machine->clock;
    const char *name = call->device->info.name.text;
    while (call->state != A3_CALL_FINISHED) {
        if (a3_clock_cancelled(clock))
            return a3_fail_with(error, A3_CANCELLED, "cancelled");
        if (!a3_clock_step(clock))
            return report_stall(call, error);
    }
    const a3_status result = call->request.result;
    if (result == A3_CRASHED)
        return report_crash(call->sos, call->device, error);
    return result == A3_OK || a3_fail_with(error, result, "%s: %s failed with SOS error $%02X, %s",
                                           name, a3_request_name(call->request.kind),
                                           result & 0xFFU, a3_status_name(result));
}

void a3_call_release(a3_call *call) {
    if (!call)
        return;
    if (call->state == A3_CALL_FINISHED) {
        free(call);
        return;
    }
    call->released = true;
    if (call->state != A3_CALL_RUNNING && call->request.kind != A3_REQUEST_WRITE)
        a3_scheduler_finish(call, A3_CANCELLED);
}

bool a3_sos_request(a3_sos *sos, uint8_t device, a3_request *request, a3_error *error) {
    request->done = 0;
    a3_call *call = a3_call_start(sos, device, request, error);
    if (!call)
        return false;
    const bool ok = a3_call_wait(call, error);
    request->done = call->request.done;
    request->result = call->request.result;
    if (request->done && (request->kind == A3_REQUEST_READ || request->kind == A3_REQUEST_STATUS ||
                          request->kind == A3_REQUEST_REPEAT))
        memcpy(request->data, call->data, request->done);
    a3_call_release(call);
    return ok;
}

bool a3_sos_d_status(a3_sos *sos, uint8_t device, uint8_t code, a3_list *reply, a3_error *error) {
    a3_request request = {.kind = A3_REQUEST_STATUS, .code = code, .data = reply->bytes};
    const bool ok = a3_sos_request(sos, device, &request, error);
    reply->size = request.done;
    return ok;
}

bool a3_sos_d_control(a3_sos *sos, uint8_t device, uint8_t code, const a3_list *list,
                      a3_error *error) {
    a3_list copy = *list;
    a3_request request = {
        .kind = A3_REQUEST_CONTROL, .code = code, .data = copy.bytes, .size = copy.size};
    return a3_sos_request(sos, device, &request, error);
}
