#include "tests/fuzz/object.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_object(data, size, a3_code_file_parse);
}
