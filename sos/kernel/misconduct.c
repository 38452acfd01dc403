/* Telling of a hosted driver that breaks a rule or has to be stopped. */
#include "sos/kernel/hosted.h"

#include <stdarg.h>
#include <stdio.h>

enum { MOST_VIOLATIONS = 20 };

void a3_host_instruction(const a3_host *host, uint16_t address, uint8_t bytes[3]) {
    for (uint16_t i = 0; i < 3; i++)
        bytes[i] = a3_host_peek(host, (uint16_t)(address + i));
}

static void append_history(const a3_host *host, const a3_frame *frame, a3_error *error) {
    a3_error_append(
        error, "\nits last instructions, with the driver at $%04X:", frame->owner->place.address);
    for (size_t i = frame->executed > A3_HISTORY ? frame->executed - A3_HISTORY : 0;
         i < frame->executed; i++) {
        uint8_t bytes[3];
        const uint16_t address = frame->history[i % A3_HISTORY];
        a3_host_instruction(host, address, bytes);
        a3_error_append(error, "\n  %04X  %s", address, a3_disassemble(address, bytes).text);
    }
}

void a3_host_crash(a3_host *host, const char *format, ...) {
    const a3_frame *frame = a3_host_frame(host);
    a3_error *failure = &frame->owner->driver.failure;
    char cause[256];
    va_list args;
    if (failure->code)
        return;
    va_start(args, format);
    vsnprintf(cause, sizeof cause, format, args);
    va_end(args);
    a3_fail_with(failure, A3_CRASHED, "the driver was stopped%s: %s",
                 frame->request && frame->request->kind == A3_REQUEST_INIT ? " in init" : "",
                 cause);
    append_history(host, frame, failure);
}

void a3_host_violation(a3_host *host, const char *format, ...) {
    a3_hosted *owner = a3_host_frame(host)->owner;
    char message[256];
    va_list args;
    if (!host->hooks->violation || ++owner->violations > MOST_VIOLATIONS)
        return;
    va_start(args, format);
    vsnprintf(message, sizeof message, format, args);
    va_end(args);
    host->hooks->violation(host->hooks->context, owner->name.text, message);
}
