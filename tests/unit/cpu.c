/* The 6502 against MOS's programming manual, and against Klaus Dormann's test if it is given. */
#include "sos/hw/cpu.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scp/io/reader.h"
#include "tests/support/testing.h"

enum { START = 0x0400, HANDLER = 0x0800 };

static uint8_t ram[0x10000];
static char seen[128]; /* accesses to pages $C0 and $C1 */

static uint8_t read_io(void *context, uint32_t address) {
    (void)context;
    snprintf(seen + strlen(seen), 16, "r%04X ", address);
    return 0x41;
}

static void write_io(void *context, uint32_t address, uint8_t value) {
    (void)context;
    snprintf(seen + strlen(seen), 16, "w%04X=%02X ", address, value);
}

static a3_cpu load(const char *program, size_t size) {
    a3_cpu cpu = {.r = {.pc = START, .s = 0xFF}, .read = read_io, .write = write_io};
    memset(ram, 0, sizeof ram);
    memcpy(ram + START, program, size);
    a3_set_word(ram + 0xFFFE, HANDLER);
    a3_set_word(ram + 0xFFFA, HANDLER + 1);
    for (size_t page = 0; page < 256; page++)
        cpu.read_pages[page] = cpu.write_pages[page] = page >> 1 == 0x60 ? NULL : ram + 256 * page;
    seen[0] = '\0';
    return cpu;
}

/* A row for each high nibble. With the flags clear, BPL, BVC, BCC and BNE are taken. */
static void every_opcode_takes_its_cycles(void **state) {
    static const char cycles[] = "76...35.322..46."
                                 "35...46.24...47."
                                 "66..335.422.446."
                                 "25...46.24...47."
                                 "66...35.322.346."
                                 "35...46.24...47."
                                 "66...35.422.546."
                                 "25...46.24...47."
                                 ".6..333.2.2.444."
                                 "36..444.252..5.."
                                 "262.333.222.444."
                                 "25..444.242.444."
                                 "26..335.222.446."
                                 "35...46.24...47."
                                 "26..335.222.446."
                                 "25...46.24...47.";
    (void)state;
    for (size_t opcode = 0; opcode < 256; opcode++) {
        a3_cpu cpu = load((const char[]){(char)opcode, 0x10, 0x20}, 3);
        assert_int_equal(a3_cpu_run(&cpu, 0), cycles[opcode] != '.');
        assert_int_equal(cpu.cycles, cycles[opcode] == '.' ? 0 : cycles[opcode] - '0');
        assert_true(cycles[opcode] != '.' || cpu.r.pc == START);
    }
}

static void assert_accesses(const char *program, const char *expected, uint64_t cycles) {
    a3_cpu cpu = load(program, 3);
    cpu.r.x = cpu.r.y = 0x20;
    a3_set_word(ram + 0x10, 0xC0F0);
    assert_true(a3_cpu_run(&cpu, 0));
    assert_string_equal(seen, expected);
    assert_int_equal(cpu.cycles, cycles);
}

static void io_sees_the_dummy_accesses(void **state) {
    (void)state;
    assert_accesses("\xB9\x80\xC0", "rC0A0 ", 4);                         /* LDA abs,Y */
    assert_accesses("\xB9\xF0\xC0", "rC010 rC110 ", 5);                   /* over a page */
    assert_accesses("\x99\x81\xC0", "rC0A1 wC0A1=00 ", 5);                /* STA abs,Y */
    assert_accesses("\xB1\x10\x00", "rC010 rC110 ", 6);                   /* LDA (zp),Y */
    assert_accesses("\xFE\x80\xC0", "rC0A0 rC0A0 wC0A0=41 wC0A0=42 ", 7); /* INC abs,X */
    assert_accesses("\x6C\xFF\xC0", "rC0FF rC000 ", 5);                   /* JMP (abs) wraps */
    assert_accesses("\x10\xF0\x00", "", 4);                               /* a branch over a page */
}

static uint8_t bcd(int number) {
    return (uint8_t)(number / 10 << 4 | number % 10);
}

static void decimal_mode_adds_and_subtracts(void **state) {
    a3_cpu cpu = load("", 0);
    (void)state;
    for (int i = 0; i < 100 * 100 * 4; i++) {
        const int a = i % 100, b = i / 100 % 100, carry = i / 10000 % 2, subtracting = i / 20000;
        const int result = subtracting ? 100 + a - b - !carry : a + b + carry;
        ram[START] = subtracting ? 0xE9 : 0x69;
        ram[START + 1] = bcd(b);
        cpu.r = (a3_registers){.pc = START, .a = bcd(a), .p = (uint8_t)(A3_FLAG_D | carry)};
        a3_cpu_run(&cpu, 0);
        assert_int_equal(cpu.r.a, bcd(result % 100));
        assert_int_equal(cpu.r.p & A3_FLAG_C, result >= 100);
    }
}

static void an_interrupt_comes_one_instruction_after_cli(void **state) {
    a3_cpu cpu = load("\x58\xE8\xE8", 3);
    (void)state;
    cpu.r.p = A3_FLAG_I;
    cpu.irq = true;
    a3_cpu_run(&cpu, 5);
    assert_int_equal(cpu.r.x, 1);
    assert_int_equal(cpu.r.pc, HANDLER);
    assert_int_equal(cpu.cycles, 2 + 2 + 7);
    assert_memory_equal(ram + 0x1FD, "\x20\x02\x04", 3);
    cpu.nmi = true; /* whatever the mask */
    a3_cpu_run(&cpu, 0);
    assert_int_equal(cpu.r.pc, HANDLER + 1);
}

static void it_passes_the_functional_test(void **state) {
    enum { SUCCESS = 0x3469, UNDOCUMENTED = 0x02 };
    const char *path = getenv("A3SCP_6502_TEST");
    a3_bytes binary;
    a3_error error;
    (void)state;
    if (!path)
        skip();
    assert_ok(read_binary_file(path, sizeof ram, &binary, &error), &error);
    a3_cpu cpu = load("", 0);
    memcpy(ram, binary.data, binary.size);
    a3_bytes_free(&binary);
    ram[SUCCESS] = UNDOCUMENTED;
    assert_false(a3_cpu_run(&cpu, 100000000));
    assert_int_equal(cpu.r.pc, SUCCESS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_opcode_takes_its_cycles),
        cmocka_unit_test(io_sees_the_dummy_accesses),
        cmocka_unit_test(decimal_mode_adds_and_subtracts),
        cmocka_unit_test(an_interrupt_comes_one_instruction_after_cli),
        cmocka_unit_test(it_passes_the_functional_test),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
