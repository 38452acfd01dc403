/* Runs a 64K memory image from $0400 until it reaches an address, and prints the cycles taken. */
#include <stdio.h>
#include <stdlib.h>

#include "sos/hw/cpu.h"

enum { START = 0x0400, UNDOCUMENTED = 0x02 };

int main(int argc, char **argv) {
    static uint8_t ram[0x10000];
    static a3_cpu cpu = {.r = {.pc = START, .s = 0xFF}};
    FILE *image = argc == 3 ? fopen(argv[1], "rb") : NULL;
    const size_t size = image ? fread(ram, 1, sizeof ram, image) : 0;
    if (!image || fclose(image) != 0 || size <= START) {
        fputs("usage: run6502 IMAGE END-ADDRESS\n", stderr);
        return 2;
    }
    const uint16_t end = (uint16_t)strtoul(argv[2], NULL, 16);
    ram[end] = UNDOCUMENTED;
    for (size_t page = 0; page < 256; page++)
        cpu.read_pages[page] = cpu.write_pages[page] = ram + 256 * page;
    a3_cpu_run(&cpu, UINT64_C(2000000000));
    return printf("%ju\n", (uintmax_t)cpu.cycles) < 0 || cpu.r.pc != end;
}
