#include "drivers/printer.h"

#include <string.h>

#include "drivers/base.h"

/* The pace of Apple's driver 1.01. With one poll missed, a character takes 5 + 8 + 11 + 34 us. */
#define DATA_SETUP (5 * A3_US)
#define FIRST_POLL (8 * A3_US)
#define POLL (11 * A3_US)
#define FETCH (34 * A3_US)
#define GIVE_UP (38 * A3_US)

/* After control 0 an acknowledge may be on its way, or lost. A request that has to wait in any case
 * gives up on it after 6 s, since a line prints in 5 s at most. */
#define SETTLE_POLL A3_MS
enum { SETTLE_POLLS = 6000, AUTOLF_ON = 0x40, CTRLWRD_BITS = 0x3F };

typedef enum { SERVE_REQUEST, NEXT_BYTE, SEND_STROBE, POLL_ACK, AWAIT_INTERRUPT } phase;

typedef struct {
    a3_base base;
    phase phase;
    bool after_cr;
    bool unacknowledged;
    uint16_t polls_left;
    uint16_t settle_polls_left;
} printer_driver;

static uint8_t printer_errors(const a3_base *base) {
    return (a3_base_peek(base, A3_UPIC_READB) & base->live[A3_ERRMASK]) ^ base->live[A3_ERRSTAT];
}

static bool acknowledged(const a3_base *base) {
    return a3_base_peek(base, A3_UPIC_STATUS) & A3_UPIC_ACK_LATCH;
}

/* Moves what fits of a write into the buffer. True if that was anything. */
static bool fill_buffer(printer_driver *printer) {
    a3_base *base = &printer->base;
    a3_request *request = base->request;
    if (!request || request->kind != A3_REQUEST_WRITE)
        return false;
    const size_t before = request->done;
    while (request->done < request->size && !a3_ring_full(&base->output)) {
        const uint8_t byte = request->data[request->done++];
        const bool autolf = base->live[A3_AUTOLF] & AUTOLF_ON;
        if (!(autolf && printer->after_cr && byte == '\n'))
            a3_ring_put(&base->output, byte);
        if (autolf)
            printer->after_cr = byte == '\r';
    }
    base->driver.levels.output = base->output.count;
    return request->done > before;
}

static bool must_wait(const printer_driver *printer) {
    const a3_request *request = printer->base.request;
    if (request && request->kind == A3_REQUEST_CLOSE)
        return printer->base.output.count ||
               (printer->unacknowledged && !printer->settle_polls_left);
    return request && request->kind == A3_REQUEST_WRITE && request->done < request->size;
}

/* Nothing more can be sent now. */
static a3_step leave(printer_driver *printer) {
    a3_base *base = &printer->base;
    if (must_wait(printer))
        return (a3_step){.state = A3_STEP_PENDING};
    if (base->request && base->request->kind == A3_REQUEST_CLOSE)
        a3_base_close(base);
    return a3_base_return(base, A3_OK);
}

static a3_step await_interrupt(printer_driver *printer) {
    a3_base_set_ctrlreg(&printer->base, printer->base.ctrlreg | A3_UPIC_ACK_IRQ);
    fill_buffer(printer);
    return leave(printer);
}

static a3_step next_byte(printer_driver *printer) {
    a3_base *base = &printer->base;
    if (printer->unacknowledged && !acknowledged(base)) {
        if (!printer->settle_polls_left || !must_wait(printer))
            return await_interrupt(printer);
        if (--printer->settle_polls_left)
            return a3_step_busy(SETTLE_POLL);
    }
    printer->unacknowledged = false;
    printer->settle_polls_left = 0;
    a3_base_set_ctrlreg(base, base->live[A3_CTRLWRD] & CTRLWRD_BITS);
    while (!base->output.count)
        if (!fill_buffer(printer))
            return leave(printer);
    a3_base_poke(base, A3_UPIC_PORTA, a3_ring_peek(&base->output));
    printer->phase = SEND_STROBE;
    return a3_step_busy(DATA_SETUP);
}

/* A byte is strobed only at an instant when no error shows, so the printer has it for certain and
 * it is never sent twice. With an error showing, the acknowledge of recovery is the cue to go on.
 */
static a3_step send_strobe(printer_driver *printer) {
    a3_base *base = &printer->base;
    if (printer_errors(base)) {
        a3_base_poke(base, A3_UPIC_CLEAR, 0);
        return await_interrupt(printer);
    }
    a3_ring_take(&base->output);
    base->driver.levels.output = base->output.count;
    a3_base_poke(base, A3_UPIC_STROBE, 0);
    printer->unacknowledged = true;
    printer->polls_left = base->live[A3_TIMEOUT] ? base->live[A3_TIMEOUT] : 256;
    printer->phase = POLL_ACK;
    return a3_step_busy(FIRST_POLL);
}

static a3_step poll_ack(printer_driver *printer) {
    if (acknowledged(&printer->base)) {
        printer->unacknowledged = false;
        printer->phase = NEXT_BYTE;
        return a3_step_busy(FETCH);
    }
    if (--printer->polls_left)
        return a3_step_busy(POLL);
    printer->phase = AWAIT_INTERRUPT;
    return a3_step_busy(GIVE_UP);
}

static a3_status open_printer(printer_driver *printer) {
    a3_base *base = &printer->base;
    const a3_status status = a3_base_open(base);
    if (status != A3_OK)
        return status;
    base->live[A3_CTRLWRD] &= CTRLWRD_BITS;
    base->ctrlreg = base->live[A3_CTRLWRD];
    printer->after_cr = false;
    printer->unacknowledged = printer->unacknowledged && !acknowledged(base);
    a3_base_poke(base, A3_UPIC_CTRLREG, base->ctrlreg);
    a3_base_poke(base, A3_UPIC_CLEAR, 0);
    return A3_OK;
}

static a3_status status_request(const a3_base *base) {
    a3_request *request = base->request;
    switch (request->code) {
    case 0: return A3_OK;
    case 1: a3_base_report_live(base); return A3_OK;
    case 2: request->data[request->done++] = 0; return A3_OK;
    case 3:
        request->data[request->done++] = printer_errors(base);
        a3_base_report_ring(base, &base->output);
        return A3_OK;
    default: return A3_SOS_BAD_CODE;
    }
}

static a3_step control_request(printer_driver *printer) {
    a3_base *base = &printer->base;
    switch (base->request->code) {
    case 0:
        base->output.count = 0;
        base->driver.levels.output = 0;
        printer->settle_polls_left = SETTLE_POLLS;
        a3_base_set_ctrlreg(base, base->ctrlreg & CTRLWRD_BITS);
        return a3_base_return(base, A3_OK);
    case 1:
        if (a3_base_set_live(base) != A3_OK)
            return a3_base_return(base, A3_SOS_BAD_PARAMETER);
        base->live[A3_CTRLWRD] &= CTRLWRD_BITS;
        return next_byte(printer); /* a new mask may free the bytes that wait */
    case 2: return a3_base_return(base, A3_OK);
    default: return a3_base_return(base, A3_SOS_BAD_CODE);
    }
}

static a3_step serve_request(printer_driver *printer) {
    a3_base *base = &printer->base;
    const a3_request_kind kind = base->request->kind;
    printer->phase = NEXT_BYTE;
    if (kind == A3_REQUEST_INIT)
        return a3_base_return(base, A3_OK);
    if (kind == A3_REQUEST_OPEN)
        return a3_base_return(base, open_printer(printer));
    if (!base->open)
        return a3_base_return(base, A3_SOS_NOT_OPEN);
    switch (kind) {
    case A3_REQUEST_WRITE: fill_buffer(printer); return next_byte(printer);
    case A3_REQUEST_CLOSE: return next_byte(printer);
    case A3_REQUEST_STATUS: return a3_base_return(base, status_request(base));
    case A3_REQUEST_CONTROL: return control_request(printer);
    case A3_REQUEST_READ: return a3_base_return(base, A3_SOS_BAD_OPERATION);
    default: return a3_base_return(base, A3_SOS_BAD_REQUEST);
    }
}

static a3_step step(a3_driver *driver) {
    printer_driver *printer = (printer_driver *)driver;
    switch (printer->phase) {
    case SERVE_REQUEST: return serve_request(printer);
    case NEXT_BYTE: return next_byte(printer);
    case SEND_STROBE: return send_strobe(printer);
    case POLL_ACK: return poll_ack(printer);
    case AWAIT_INTERRUPT: break;
    }
    return await_interrupt(printer);
}

static void enter_request(a3_driver *driver, a3_request *request) {
    printer_driver *printer = (printer_driver *)driver;
    printer->base.request = request;
    printer->phase = SERVE_REQUEST;
}

static void enter_interrupt(a3_driver *driver, uint8_t slot) {
    printer_driver *printer = (printer_driver *)driver;
    (void)slot;
    printer->base.request = NULL;
    printer->phase = NEXT_BYTE;
    a3_base_poke(&printer->base, A3_UPIC_CTRLREG, printer->base.ctrlreg &= CTRLWRD_BITS);
}

static void explain(const a3_driver *driver, a3_error *error) {
    const printer_driver *printer = (const printer_driver *)driver;
    if (printer->unacknowledged)
        a3_error_append(error, "no acknowledge has come");
    else
        a3_error_append(error, "the status lines show error $%02X", printer_errors(&printer->base));
    a3_error_append(error, " (%u byte%s kept in the buffer)", printer->base.output.count,
                    printer->base.output.count == 1 ? " is" : "s are");
}

void a3_printer_driver_dib(uint8_t dib[A3_DIB_DCB + A3_PRINTER_DCB_SIZE],
                           const uint8_t dcb[A3_PRINTER_DCB_SIZE]) {
    a3_base_dib(dib, ".PRINTER", 1, A3_PRINTER_TYPE, A3_PRINTER_SUBTYPE, A3_PRINTER_DCB_SIZE);
    memcpy(dib + A3_DIB_DCB, dcb, A3_PRINTER_DCB_SIZE);
}

bool a3_printer_driver_install(a3_sos *sos, const uint8_t *dib, a3_error *error) {
    static const a3_driver_type type = {enter_request, enter_interrupt, step, explain,
                                        a3_base_destroy};
    return a3_base_install(sos, &type, sizeof(printer_driver), dib, A3_PRINTER_DCB_SIZE, error);
}
