/* ld65's output for drivers/6502, which mk/embed turns into C. Not installed. */
#ifndef A3_DRIVERS_ASSEMBLED_H
#define A3_DRIVERS_ASSEMBLED_H

#include <stddef.h>
#include <stdint.h>

extern const uint8_t a3_printer_o65[], a3_parallel_o65[];
extern const size_t a3_printer_o65_size, a3_parallel_o65_size;

#endif
