/* A driver module: a comment, code at origin 0 that holds one or more DIBs, and relocations. */
#ifndef A3_SOS_DISK_MODULE_H
#define A3_SOS_DISK_MODULE_H

#include "sos/disk/dib.h"

A3_BEGIN_C

enum { A3_MODULE_DIBS = 32, A3_MODULE_FIELD_MAX = 0x7FFF };

typedef struct {
    a3_bytes comment, code;
    a3_bytes relocations;          /* words: the offsets of words that get the load address added */
    uint16_t dibs[A3_MODULE_DIBS]; /* offsets in the code */
    size_t dib_count;
    bool dib_only; /* stands for a driver written in C, and has no 6502 code */
} a3_module;

/* Follows the chain of DIBs and checks the relocations. Call it once the fields are filled. */
bool a3_module_index(a3_module *module, a3_error *error);
bool a3_module_copy(a3_module *to, const a3_module *from, a3_error *error);
void a3_module_free(a3_module *module);
bool a3_module_active(const a3_module *module);
/* Writes the code, as it would stand at `address`, to `code.size` bytes at `out`. */
void a3_module_relocate(const a3_module *module, uint16_t address, uint8_t *out);

static inline uint8_t *a3_module_dib(const a3_module *module, size_t index) {
    return module->code.data + module->dibs[index];
}

/* The DCB's length, as far as it lies within the code. Sub-devices often end before theirs. */
size_t a3_module_dcb_size(const a3_module *module, size_t index);

A3_END_C

#endif
