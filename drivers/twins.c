#include "drivers/twins.h"

#include "drivers/assembled.h"
#include "sos/disk/objects.h"

static bool unpack(const uint8_t *o65, size_t size, a3_module *module, a3_error *error) {
    a3_bytes file = {0};
    *module = (a3_module){0};
    const bool ok = a3_bytes_append(&file, o65, size, error) && a3_o65_parse(&file, module, error);
    a3_bytes_free(&file);
    return ok;
}

bool a3_printer_twin(a3_module *module, a3_error *error) {
    return unpack(a3_printer_o65, a3_printer_o65_size, module, error);
}

bool a3_parallel_twin(a3_module *module, a3_error *error) {
    return unpack(a3_parallel_o65, a3_parallel_o65_size, module, error);
}
