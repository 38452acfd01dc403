/* Entering 6502 drivers, stepping them, and telling waiting from hanging. */
#include "sos/kernel/hosted.h"

#include <stdlib.h>
#include <string.h>

#include "sos/kernel/kernel.h"

/* Drivers return here, to where SOS's device manager would be. */
enum {
    RETURN_ADDRESS = 0x1A00,
    ENTRY_STACK = 0xF8,
    DRIVER_ENVIRONMENT = 0x74,
    BRK_OPCODE = 0x00,
    RTS_OPCODE = 0x60
};
enum {
    MOST_CARD_WRITES = 200000,
    MOST_BARREN_CYCLES = 100000000,
    MOST_STORMS = 10000,
    MOST_PATIENCE = 64
};

static void push_frame(a3_hosted *owner, a3_request *request, uint16_t entry, uint8_t bank) {
    a3_host *host = owner->host;
    const uint8_t stack = host->depth ? (uint8_t)(host->cpu.r.s - 3) : ENTRY_STACK;
    if (host->depth) {
        a3_host_frame(host)->registers = host->cpu.r;
        a3_host_frame(host)->map = host->memory.map;
    }
    host->frames[host->depth++] =
        (a3_frame){.owner = owner, .request = request, .entry_stack = stack};
    host->loop = (a3_loop_watch){0};
    host->memory.ram[a3_system_index(0x100U | stack)] = (RETURN_ADDRESS - 1) >> 8;
    host->memory.ram[a3_system_index(0x100U | (uint8_t)(stack - 1))] = (RETURN_ADDRESS - 1) & 0xFF;
    host->cpu.r = (a3_registers){.pc = entry,
                                 .s = (uint8_t)(stack - 2),
                                 .p = request && request->kind != A3_REQUEST_INIT ? 0 : A3_FLAG_I};
    a3_memory_remap(&host->memory,
                    (a3_memory_map){DRIVER_ENVIRONMENT, request ? A3_CALL_ZERO_PAGE : 0, bank},
                    &host->cpu);
}

/* The interrupted code gets back its registers, its map and its own interrupt flag. */
static void resume(a3_host *host) {
    host->loop = (a3_loop_watch){0};
    if (!host->depth) {
        host->events = 0;
        return;
    }
    host->memory.ram[a3_system_index(A3_WORKSPACE_POINTER)] =
        a3_host_frame(host)->request ? A3_WORKSPACE_TOP : a3_host_frame(host)->workspace;
    host->cpu.r = a3_host_frame(host)->registers;
    a3_memory_remap(&host->memory, a3_host_frame(host)->map, &host->cpu);
}

static void enter_request(a3_driver *driver, a3_request *request) {
    a3_hosted *owner = (a3_hosted *)driver;
    owner->card_writes = 0;
    push_frame(owner, request, request->entry, (uint8_t)owner->place.bank);
    a3_host_pass_request(owner->host, a3_host_frame(owner->host));
}

static void enter_interrupt(a3_driver *driver, uint8_t slot) {
    a3_hosted *owner = (a3_hosted *)driver;
    a3_host *host = owner->host;
    const size_t sir = A3_FIRST_SLOT_SIR - 1U + slot;
    const uint8_t above = host->depth && !a3_host_frame(host)->request
                              ? a3_host_frame(host)->workspace
                              : A3_WORKSPACE_TOP;
    push_frame(owner, NULL, host->sirs[sir].handler, host->sirs[sir].bank);
    host->cpu.r.x = a3_host_frame(host)->workspace = (uint8_t)(above - A3_WORKSPACE_SIZE);
    host->memory.ram[a3_system_index(A3_WORKSPACE_POINTER)] = host->cpu.r.x;
}

static void finish_request(a3_host *host, const a3_frame *frame) {
    a3_request *request = frame->request;
    a3_hosted *owner = frame->owner;
    a3_host_take_results(host, frame);
    a3_host_seal_buffers(host);
    if (!request->result && request->kind == A3_REQUEST_OPEN)
        owner->opens++;
    if (!request->result && request->kind == A3_REQUEST_CLOSE && owner->opens)
        owner->opens--;
    for (unsigned sir = 0; !owner->opens && sir < A3_SIRS; sir++)
        if (owner->opened_sirs >> sir & 1)
            a3_host_violation(host,
                              "interrupt resource $%02X was allocated in open and is still "
                              "allocated, with the device closed",
                              sir);
    owner->opened_sirs = owner->opens ? owner->opened_sirs : 0;
}

static bool holds_interrupt(const a3_host *host, const a3_hosted *owner, bool asserted) {
    for (uint8_t slot = 1; slot <= A3_APPLE3_SLOTS; slot++)
        if (host->sirs[A3_FIRST_SLOT_SIR - 1 + slot].owner == owner &&
            (!asserted || (host->machine->slots[slot] && host->machine->slots[slot]->irq)))
            return true;
    return false;
}

static a3_step drop_crashed(a3_host *host) {
    const a3_hosted *owner = a3_host_frame(host)->owner;
    size_t kept = 0;
    for (size_t i = 0; i < host->depth; i++)
        if (host->frames[i].owner != owner)
            host->frames[kept++] = host->frames[i];
    host->depth = kept;
    host->timed_cycles = host->cpu.cycles;
    a3_host_release_sirs(host, owner);
    resume(host);
    return (a3_step){.state = A3_STEP_CRASHED};
}

/* SOS's device manager lies under the ROM, and goes on with whatever zero page it is left. */
static bool check_map(a3_host *host) {
    const a3_memory_map *map = &host->memory.map;
    if (map->zero_page != A3_CALL_ZERO_PAGE)
        a3_host_violation(host, "it returned with zero page $%02X, not $%02X", map->zero_page,
                          A3_CALL_ZERO_PAGE);
    if (!(map->environment & A3_ENV_ROM))
        return true;
    a3_host_violation(host, "it returned with the ROM switched in");
    a3_host_crash(host, "it returned with the ROM switched in, which hangs the machine");
    return false;
}

static a3_step leave(a3_host *host) {
    const a3_frame *frame = a3_host_frame(host);
    if (host->cpu.r.s != frame->entry_stack)
        a3_host_violation(host, "it returned with an unbalanced stack: S is $%02X, not $%02X",
                          host->cpu.r.s, frame->entry_stack);
    if (frame->request && !check_map(host))
        return drop_crashed(host);
    if (frame->request)
        finish_request(host, frame);
    host->storms =
        !frame->request && holds_interrupt(host, frame->owner, true) && !host->machine->clock->first
            ? host->storms + 1
            : 0;
    if (host->storms > MOST_STORMS) {
        a3_host_crash(
            host, "its interrupt handler returns again and again without clearing the interrupt");
        return drop_crashed(host);
    }
    if (host->hooks->returned)
        host->hooks->returned(host->hooks->context, frame->owner->name.text, frame->request,
                              frame->cycles);
    host->depth--;
    resume(host);
    return (a3_step){.state = A3_STEP_RETURNED};
}

static bool inside_driver(const a3_host *host, const a3_hosted *owner, uint16_t address) {
    const int32_t index = a3_memory_locate(&host->memory, address),
                  start = a3_bank_index((uint32_t)owner->place.bank, owner->place.address);
    /* Some drivers run a few instructions from the zero page or the stack while they switch banks.
     */
    return (index >= start && index < start + (int32_t)owner->size) ||
           (address >= 0xC0 && address < 0x200) || (address >= 0x18C0 && address < 0x1900);
}

static void report_wild_jump(a3_host *host, const a3_frame *frame) {
    const a3_registers *r = &host->cpu.r;
    const int extra = (uint8_t)(frame->entry_stack - r->s + 0x80) - 0x80; /* the stack wraps */
    if (extra && frame->executed &&
        a3_host_peek(host, frame->history[(frame->executed - 1) % A3_HISTORY]) == RTS_OPCODE)
        a3_host_crash(host,
                      "its stack is unbalanced: RTS went to $%04X with %d byte%s too %s on it",
                      r->pc, abs(extra), abs(extra) == 1 ? "" : "s", extra > 0 ? "many" : "few");
    else if (a3_memory_is_rom(&host->memory, r->pc))
        a3_host_crash(host, "it jumped to $%04X in Apple's ROM, which is absent", r->pc);
    else if (!frame->request && !frame->executed && !r->pc)
        a3_host_crash(
            host,
            "it caused system death $02: its card interrupts, and it gave ALLOCSIR no handler");
    else
        a3_host_crash(host, "it jumped to $%04X, which is neither its own code nor a SOS routine",
                      r->pc);
}

static void execute(a3_host *host, a3_frame *frame) {
    const uint16_t address = host->cpu.r.pc;
    if (a3_host_serve(host))
        return;
    if (!inside_driver(host, frame->owner, address)) {
        report_wild_jump(host, frame);
        return;
    }
    const bool again = host->attempt.paid;
    if (!again)
        frame->history[frame->executed++ % A3_HISTORY] = address;
    if (host->hooks->instruction && !again) {
        uint8_t bytes[3];
        a3_host_instruction(host, address, bytes);
        host->hooks->instruction(host->hooks->context, frame->owner->name.text, &host->cpu.r,
                                 bytes);
    }
    if (a3_host_peek(host, address) == BRK_OPCODE)
        a3_host_crash(host, "BRK at $%04X; a driver cannot make SOS calls", address);
    else if (!a3_cpu_run(&host->cpu, 0))
        a3_host_crash(host, "undocumented opcode $%02X at $%04X", a3_host_peek(host, address),
                      address);
}

static bool same_registers(const a3_registers *a, const a3_registers *b) {
    return a->pc == b->pc && a->a == b->a && a->x == b->x && a->y == b->y && a->s == b->s &&
           a->p == b->p;
}

/* Called at each backward jump. If the whole machine is as it was at an earlier one, the loop can
 * only repeat until something outside changes; then this returns the time of one turn. */
static a3_time loop_period(a3_host *host, a3_time now) {
    a3_loop_watch *loop = &host->loop;
    const uint64_t changes = host->machine->changes + host->card_writes;
    if (loop->patience && loop->changes == changes && loop->memory_hash == host->memory_hash &&
        same_registers(&loop->registers, &host->cpu.r)) {
        loop->patience = 0;
        return now - loop->time;
    }
    if (++loop->jumps >= loop->patience || loop->changes != changes) {
        const uint32_t patience = loop->changes != changes || loop->patience == 0 ? 1
                                  : loop->patience < MOST_PATIENCE ? 2 * loop->patience
                                                                   : MOST_PATIENCE;
        *loop = (a3_loop_watch){host->cpu.r, host->memory_hash, changes, now, 0, patience, false};
    }
    return 0;
}

static void check_progress(a3_host *host, const a3_frame *frame) {
    if (frame->alone >= A3_HANG_LIMIT)
        a3_host_crash(host,
                      "it has not returned after %d s of virtual time with nothing to wait for",
                      (int)(A3_HANG_LIMIT / A3_SECOND));
    if (frame->barren_cycles > MOST_BARREN_CYCLES)
        a3_host_crash(host,
                      "it has run for %d million cycles without taking another byte or returning",
                      MOST_BARREN_CYCLES / 1000000);
    if (frame->owner->card_writes > MOST_CARD_WRITES)
        a3_host_crash(host, "it has changed its card's lines %d times without taking another byte",
                      MOST_CARD_WRITES);
}

static a3_step put_off(a3_host *host, const a3_registers *before, uint64_t cycles) {
    a3_attempt *attempt = &host->attempt;
    const a3_time wait = attempt->reached - attempt->paid;
    host->cpu.r = *before;
    host->cpu.cycles = host->timed_cycles = cycles;
    attempt->paid = attempt->reached;
    attempt->reached = attempt->accesses = 0;
    attempt->put_off = false;
    return a3_step_busy(wait);
}

static a3_step step(a3_driver *driver) {
    a3_host *host = ((a3_hosted *)driver)->host;
    a3_frame *frame = a3_host_frame(host);
    const a3_clock *clock = host->machine->clock;
    const a3_registers before = host->cpu.r;
    const uint16_t from = before.pc;
    const uint64_t cycles = host->cpu.cycles;
    if (from == RETURN_ADDRESS)
        return leave(host);
    check_progress(host, frame);
    if (!driver->failure.code)
        execute(host, frame);
    if (host->attempt.put_off && !driver->failure.code)
        return put_off(host, &before, cycles);
    host->attempt = (a3_attempt){0};
    if (driver->failure.code)
        return drop_crashed(host);

    a3_step next = {A3_STEP_BUSY, !(host->cpu.r.p & A3_FLAG_I), a3_host_take_time(host)};
    frame->cycles += host->cpu.cycles - cycles;
    frame->barren_cycles += host->cpu.cycles - cycles;
    frame->alone = clock->first ? 0 : frame->alone + next.time;
    const a3_time period = host->cpu.r.pc <= from ? loop_period(host, clock->now + next.time) : 0;
    const bool can_end =
        host->loop.read_card || (next.interruptible && holds_interrupt(host, frame->owner, false));

    if (period && can_end && a3_clock_skip(host->machine->clock, next.time))
        return (a3_step){A3_STEP_SPINNING, next.interruptible, period};
    if (period && !can_end)
        frame->alone = next.time = A3_HANG_LIMIT;
    return next;
}

static void explain(const a3_driver *driver, a3_error *error) {
    const a3_hosted *owner = (const a3_hosted *)driver;
    const a3_host *host = owner->host;
    if (host->depth)
        a3_error_append(error, "the processor is inside %s, in a loop at $%04X that waits for %s",
                        owner->name.text, host->cpu.r.pc,
                        host->loop.read_card ? "the card" : "an interrupt");
}

static void destroy(a3_driver *driver) {
    free(driver);
}

static const a3_driver_type hosted_type = {enter_request, enter_interrupt, step, explain, destroy};

a3_host *a3_host_create(a3_sos *sos, const a3_host_hooks *hooks) {
    a3_host *host = calloc(1, sizeof *host);
    if (!host)
        return NULL;
    host->driver.type = &hosted_type;
    host->hooks = hooks;
    host->machine = a3_sos_machine(sos);
    host->next_place = (a3_place){A3_TOP_BANK_256K, A3_BANK_END};
    host->cpu.read = a3_host_read;
    host->cpu.write = a3_host_write;
    host->cpu.context = host;
    a3_host_set_globals(host);
    a3_sos_adopt(sos, &host->driver);
    return host;
}

/* An init that waits for ever would keep the processor from every other driver. */
static bool initialise(a3_host *host, uint8_t device, a3_error *error) {
    a3_sos *sos = host->driver.sos;
    if (a3_sos_request(sos, device, &(a3_request){.kind = A3_REQUEST_INIT}, error))
        return true;
    if (error->code == A3_STALLED && host->depth) {
        const a3_driver *stuck = &a3_host_frame(host)->owner->driver;
        a3_host_crash(host, "it waits for hardware that does not answer");
        drop_crashed(host);
        a3_scheduler_stop_driver(sos, stuck);
    }
    return error->code != A3_CANCELLED && error->code != A3_FAILED;
}

bool a3_host_add(a3_host *host, const a3_module *module, a3_error *error) {
    a3_sos *sos = host->driver.sos;
    if (!a3_place_module(module, &host->next_place) ||
        a3_bank_index((uint32_t)host->next_place.bank, A3_BANK_START) < A3_POOL_END)
        return a3_fail(error, "%s: the active drivers are too large for memory",
                       a3_dib_name(module->code.data).text);
    a3_hosted *owner = calloc(1, sizeof *owner);
    if (!owner)
        return a3_fail(error, "out of memory");
    *owner = (a3_hosted){.driver.type = &hosted_type,
                         .host = host,
                         .name = a3_dib_name(module->code.data),
                         .place = host->next_place,
                         .size = module->code.size};
    a3_sos_adopt(sos, &owner->driver);
    uint8_t *code =
        host->memory.ram + a3_bank_index((uint32_t)owner->place.bank, owner->place.address);
    a3_module_relocate(module, owner->place.address, code);
    for (size_t i = 0; i < module->dib_count; i++) {
        const uint8_t *dib = code + module->dibs[i];
        if (!a3_dib_active(dib))
            continue;
        if (!a3_sos_add_device(sos, &owner->driver, dib, error))
            return false;
        sos->devices[sos->device_count - 1].live_dib = dib;
    }
    return true;
}

bool a3_host_start(a3_host *host, a3_error *error) {
    const a3_sos *sos = host->driver.sos;
    const uint8_t started = host->started;
    host->started = sos->device_count;
    for (uint8_t device = sos->device_count; device > started; device--)
        if (sos->devices[device - 1].live_dib && !initialise(host, device, error))
            return false;
    return true;
}

bool a3_host_load(a3_host *host, const a3_module *module, a3_error *error) {
    return a3_host_add(host, module, error) && a3_host_start(host, error);
}

bool a3_host_place(const a3_driver *driver, a3_place *place) {
    if (driver->type != &hosted_type)
        return false;
    *place = ((const a3_hosted *)driver)->place;
    return true;
}
