/* A card's own PROM, run on a 6502 in place of the C firmware. */
#include "drivers/firmware.h"

#include "sos/bytes.h"
#include "sos/hw/cpu.h"

/* The three places in the Apple II's monitor that printer firmware uses, and where it returns. */
enum { COUT = 0xFDED, COUT1 = 0xFDF0, IORTS = 0xFF58, CALLER = 0xD000, RTS_OPCODE = 0x60 };
enum { MOST_CYCLES = 10000000, MOST_STORES = 1000 };

typedef struct {
    a3_apple2 *apple;
    a3_cpu cpu;
    uint32_t stores;
} prom_run;

static uint8_t read_bus(void *context, uint32_t address) {
    const prom_run *run = context;
    return address == IORTS || address == COUT1
               ? RTS_OPCODE
               : a3_machine_read(run->apple->machine, (uint16_t)address);
}

static void write_bus(void *context, uint32_t address, uint8_t value) {
    prom_run *run = context;
    run->stores++;
    a3_machine_write(run->apple->machine, (uint16_t)address, value);
}

static bool step(prom_run *run, a3_error *error) {
    a3_cpu *cpu = &run->cpu;
    a3_apple2 *apple = run->apple;
    if (cpu->r.pc == COUT)
        cpu->r.pc = a3_word(apple->ram + A3_CSWL);
    const uint16_t from = cpu->r.pc;
    const uint64_t before = cpu->cycles;
    if (from == COUT1)
        a3_apple2_cout1(apple, cpu->r.a);
    else if (from != IORTS && from >> 8 != 0xC0 + apple->slot)
        return a3_fail_with(error, A3_CRASHED,
                            "the PROM jumped to $%04X; of the monitor there are only COUT, COUT1 "
                            "and the RTS at $FF58",
                            from);
    if (!a3_cpu_run(cpu, 0))
        return a3_fail_with(error, A3_CRASHED, "undocumented opcode $%02X at $%04X in the PROM",
                            read_bus(run, from), from);
    if (cpu->cycles > MOST_CYCLES || run->stores > MOST_STORES)
        return a3_fail_with(error, A3_CRASHED,
                            "the PROM does not return from one character; it is at $%04X", from);
    a3_clock_run(apple->machine->clock, (cpu->cycles - before) * A3_US);
    /* Until the acknowledge, the card shows the processor a branch to itself. */
    return cpu->r.pc != from || a3_apple2_await_printer(apple, error);
}

bool a3_prom_firmware(a3_apple2 *apple, uint8_t character, a3_error *error) {
    prom_run run = {.apple = apple,
                    .cpu = {.r = {.pc = COUT, .a = character, .s = 0xFD},
                            .read = read_bus,
                            .write = write_bus,
                            .context = &run}};
    for (size_t page = 0; page < A3_APPLE2_RAM / 256; page++)
        run.cpu.read_pages[page] = run.cpu.write_pages[page] = apple->ram + 256 * page;
    a3_set_word(apple->ram + 0x1FE, CALLER - 1);
    bool ok = true;
    while (ok && run.cpu.r.pc != CALLER)
        ok = step(&run, error);
    return ok;
}
