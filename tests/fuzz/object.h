/* For the two kinds of object file: a module that parses can be relocated, saved and read again. */
#ifndef A3_TESTS_FUZZ_OBJECT_H
#define A3_TESTS_FUZZ_OBJECT_H

#include "sos/disk/objects.h"
#include "tests/fuzz/fuzz.h"

static inline int fuzz_object(const uint8_t *data, size_t size,
                              bool (*parse)(const a3_bytes *, a3_module *, a3_error *)) {
    a3_bytes bytes = copy_input(data, size), saved = {0};
    a3_module module, again;
    a3_error error;
    size_t offset = 0;
    if (parse(&bytes, &module, &error)) {
        require(a3_module_format(&module, &saved, &error) &&
                a3_module_parse(&saved, &offset, &again, &error));
        require(a3_bytes_equal(&module.code, &again.code));
        a3_module_relocate(&module, 0x2345, again.code.data);
        a3_module_free(&again);
        a3_module_free(&module);
    }
    a3_bytes_free(&saved);
    a3_bytes_free(&bytes);
    return 0;
}

#endif
