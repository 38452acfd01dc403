/* The input is a 6502 driver's code, behind a DIB. Whatever it does, the host must survive. */
#include "tests/fuzz/fuzz.h"

#include "drivers/printer.h"
#include "sos/hw/acia.h"
#include "sos/kernel/host.h"
#include "tests/support/rig.h"

enum { CODE = A3_DIB_DCB + A3_PRINTER_DCB_SIZE, CODE_SIZE = 0x1000, INSTRUCTIONS = 30000 };

typedef struct {
    uint32_t instructions;
    volatile sig_atomic_t cancel;
} budget;

/* The real limit of 45 virtual seconds would make each hang cost a second. */
static void count(void *context, const char *driver, const a3_registers *registers,
                  const uint8_t bytes[3]) {
    budget *left = context;
    (void)driver;
    a3_disassemble(registers->pc, bytes);
    left->cancel = ++left->instructions > INSTRUCTIONS;
}

static void time_is_up(void *context) {
    ((budget *)context)->cancel = 1;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const a3_request_kind kinds[] = {A3_REQUEST_OPEN,    A3_REQUEST_WRITE, A3_REQUEST_STATUS,
                                            A3_REQUEST_CONTROL, A3_REQUEST_READ,  A3_REQUEST_CLOSE};
    uint8_t buffer[300] = "A\rB\r";
    budget left = {0};
    const a3_host_hooks hooks = {.instruction = size % 2 ? count : NULL, .context = &left};
    a3_timer limit; /* for runs in strides */
    a3_acia acia;
    a3_module module = {.dib_count = 1};
    if (size > CODE_SIZE - CODE)
        return 0;
    append_bytes(&module.code, NULL, CODE);
    a3_printer_driver_dib(module.code.data, rig_epson_dcb);
    a3_set_word(module.code.data + A3_DIB_ENTRY,
                A3_BANK_END - CODE_SIZE + CODE); /* it always lands at $9000 */
    append_bytes(&module.code, data, size);
    append_bytes(&module.code, NULL, CODE_SIZE - module.code.size);
    rig *r = rig_create(&rig_epson);
    r->clock.cancel = &left.cancel;
    a3_acia_init(&acia, &r->clock);
    a3_machine_fit_serial(&r->machine, &acia.card);
    a3_timer_init(&limit, time_is_up, &left);
    a3_timer_start(&r->clock, &limit, 200 * A3_MS);
    if (a3_host_load(must_have(a3_host_create(r->sos, &hooks)), &module, &r->error)) {
        for (size_t i = 0; i < COUNT(kinds); i++) {
            a3_sos_request(
                r->sos, 1,
                &(a3_request){.kind = kinds[i], .code = 3, .data = buffer, .size = sizeof buffer},
                &r->error);
            a3_clock_run(&r->clock, 20 * A3_MS);
        }
    }
    a3_machine_fit_serial(&r->machine, NULL);
    rig_destroy(r);
    a3_module_free(&module);
    return 0;
}
