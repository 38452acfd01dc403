#include "sos/hw/printer.h"

#define ACK_PIN A3_PIN(A3_PRINTER_PIN_ACK)
#define BUSY_PIN A3_PIN(A3_PRINTER_PIN_BUSY)
#define STATUS_PINS ((a3_pins)0xF8 << A3_PRINTER_PIN_STATUS)
#define OUTPUT_PINS (ACK_PIN | BUSY_PIN | STATUS_PINS)

static void drive_lines(a3_printer *printer) {
    const a3_printer_model *model = &printer->model;
    const uint8_t status = (uint8_t)((model->healthy ^ printer->faults) | ~model->lines);
    const bool busy = printer->state != A3_PRINTER_READY || printer->faults;
    a3_port_drive(&printer->port, OUTPUT_PINS,
                  ((a3_pins)status << A3_PRINTER_PIN_STATUS & STATUS_PINS) | (busy ? BUSY_PIN : 0) |
                      (printer->ack_asserted == model->ack_positive ? ACK_PIN : 0));
}

static void begin_ack(a3_printer *printer) {
    printer->state = printer->faults ? A3_PRINTER_OWES_ACK : A3_PRINTER_READY;
    if (!printer->faults) {
        printer->ack_asserted = true;
        a3_timer_start(printer->clock, &printer->timer, printer->model.ack_width);
    }
    drive_lines(printer);
}

static void count_character(a3_printer *printer) {
    for (size_t fault = A3_FAULT_FIRST; fault <= A3_FAULT_LAST; fault++) {
        a3_fault_change *change = &printer->changes[fault];
        if ((printer->counting & change->bit) && --change->characters_left == 0) {
            printer->counting &= (uint8_t)~change->bit;
            printer->due |= change->bit;
        }
    }
}

static void take_byte(a3_printer *printer) {
    const uint8_t code = printer->sampled & 0x7F;
    const bool ends_line = code == '\r' || code == '\n' || code == '\f';
    a3_time busy = printer->model.ack_delay;
    printer->buffered += !ends_line;
    if (printer->buffered > (ends_line ? 0 : printer->model.buffer)) {
        /* A byte that finds the buffer full starts the next line. */
        printer->buffered = !ends_line;
        printer->counts.lines++;
        busy += printer->model.print_time;
    }
    printer->counts.taken++;
    if (printer->counting)
        count_character(printer);
    printer->state = A3_PRINTER_BUSY;
    a3_timer_start(printer->clock, &printer->timer, busy);
    if (printer->take)
        printer->take(printer->context, printer->sampled);
}

static void recover(a3_printer *printer) {
    if (printer->holding) {
        printer->holding = false;
        take_byte(printer);
    } else if (printer->state == A3_PRINTER_READY || printer->state == A3_PRINTER_OWES_ACK) {
        begin_ack(printer);
    }
}

static void change_fault(void *context) {
    a3_fault_change *change = context;
    a3_printer *printer = change->printer;
    const uint8_t before = printer->faults;
    printer->faults = (uint8_t)(change->on ? before | change->bit : before & ~change->bit);
    if (change->duration) {
        change->on = !change->on;
        a3_timer_start(printer->clock, &change->timer, change->duration);
        change->duration = 0;
    }
    if (before && !printer->faults)
        recover(printer);
    drive_lines(printer);
}

/* A fault "after N characters" begins once the Nth has been acknowledged. */
static void start_due_faults(a3_printer *printer) {
    const uint8_t due = printer->due;
    printer->due = 0;
    for (size_t fault = A3_FAULT_FIRST; due && fault <= A3_FAULT_LAST; fault++)
        if (due & printer->changes[fault].bit)
            change_fault(&printer->changes[fault]);
}

static void timer_fired(void *context) {
    a3_printer *printer = context;
    if (printer->state == A3_PRINTER_BUSY) {
        begin_ack(printer);
        return;
    }
    printer->ack_asserted = false;
    start_due_faults(printer);
    drive_lines(printer);
}

/* Drivers strobe a byte again after a fault that they saw, so that byte must be ignored. No driver
 * can know of a fault that has no wire; then the byte waits in the input latch instead. */
static void strobed_while_faulted(a3_printer *printer) {
    const uint8_t wired = (uint8_t)(printer->port.wired >> A3_PRINTER_PIN_STATUS);
    if (printer->holding ||
        (!printer->latches_in_fault && (printer->faults & printer->model.lines & wired))) {
        printer->counts.faulted_strobes++;
        return;
    }
    printer->sampled = (uint8_t)printer->port.sensed;
    printer->holding = true;
}

static void strobe_began(a3_printer *printer) {
    if (printer->state != A3_PRINTER_READY) {
        printer->counts.overruns++;
        return;
    }
    start_due_faults(printer);
    if (printer->faults) {
        strobed_while_faulted(printer);
        return;
    }
    /* An acknowledge still under way now lasts until this byte's own would end. */
    a3_timer_stop(printer->clock, &printer->timer);
    printer->sampled = (uint8_t)printer->port.sensed;
    printer->strobe_began = printer->clock->now;
    printer->state = A3_PRINTER_STROBED;
    drive_lines(printer);
}

static void strobe_ended(a3_printer *printer) {
    if (printer->state != A3_PRINTER_STROBED)
        return;
    if (printer->clock->now - printer->strobe_began >= printer->model.min_strobe) {
        take_byte(printer);
        return;
    }
    printer->counts.short_strobes++;
    printer->state = A3_PRINTER_READY;
    printer->ack_asserted = false;
    drive_lines(printer);
}

static void input_changed(void *owner, a3_pins changed) {
    a3_printer *printer = owner;
    const bool high = printer->port.sensed & A3_PIN(A3_PRINTER_PIN_STROBE);
    printer->strobe_asserted = high == printer->model.strobe_positive;
    if (!(changed & A3_PIN(A3_PRINTER_PIN_STROBE)))
        return;
    if (printer->strobe_asserted)
        strobe_began(printer);
    else
        strobe_ended(printer);
}

void a3_printer_init(a3_printer *printer, a3_clock *clock, const a3_printer_model *model,
                     void (*take)(void *context, uint8_t byte), void *context) {
    *printer = (a3_printer){.model = *model, .clock = clock, .take = take, .context = context};
    /* A data line that the cable leaves out is grounded at the printer. */
    a3_port_init(&printer->port, OUTPUT_PINS, 0, input_changed, printer);
    a3_timer_init(&printer->timer, timer_fired, printer);
    for (size_t fault = A3_FAULT_FIRST; fault <= A3_FAULT_LAST; fault++) {
        a3_fault_change *change = &printer->changes[fault];
        change->printer = printer;
        change->bit = (uint8_t)(1U << fault);
        a3_timer_init(&change->timer, change_fault, change);
    }
    drive_lines(printer);
}

void a3_printer_reset(a3_printer *printer) {
    a3_timer_stop(printer->clock, &printer->timer);
    printer->state = A3_PRINTER_READY;
    printer->ack_asserted = printer->holding = printer->latches_in_fault = false;
    printer->buffered = 0;
    printer->counts = (a3_printer_counts){0};
    start_due_faults(printer);
    drive_lines(printer);
}

void a3_printer_remove(a3_printer *printer) {
    a3_cable_unplug(&printer->port);
    a3_timer_stop(printer->clock, &printer->timer);
    for (size_t fault = A3_FAULT_FIRST; fault <= A3_FAULT_LAST; fault++)
        a3_timer_stop(printer->clock, &printer->changes[fault].timer);
}

void a3_printer_set_fault(a3_printer *printer, a3_fault fault, bool on, a3_fault_plan plan) {
    a3_fault_change *change = &printer->changes[fault];
    a3_timer_stop(printer->clock, &change->timer);
    printer->counting &= (uint8_t)~change->bit;
    printer->due &= (uint8_t)~change->bit;
    change->on = on;
    change->duration = plan.duration;
    change->characters_left = plan.after_characters;
    if (plan.after_characters)
        printer->counting |= change->bit;
    else if (plan.after)
        a3_timer_start(printer->clock, &change->timer, plan.after);
    else
        change_fault(change);
}

const char *a3_fault_name(a3_fault fault) {
    switch (fault) {
    case A3_FAULT_CHECK: return "check";
    case A3_FAULT_RIBBON_OUT: return "ribbon-out";
    case A3_FAULT_PAPER_OUT: return "paper-out";
    case A3_FAULT_OFFLINE: return "offline";
    case A3_FAULT_POWER_OFF: return "power-off";
    }
    return "unknown";
}
