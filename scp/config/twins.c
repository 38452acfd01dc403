#include "scp/config/twins.h"

#include <string.h>

#include "drivers/twins.h"

a3_module built_in_driver(const dcb_layout *layout) {
    a3_module module = {0};
    a3_error error = {0};
    if (!(layout == &dcb_printer_layout ? a3_printer_twin : a3_parallel_twin)(&module, &error))
        must_have(NULL);
    return module;
}

const dcb_layout *built_in_named(const char *name) {
    return same_word(name, ".PRINTER")    ? &dcb_printer_layout
           : same_word(name, ".PARALLEL") ? &dcb_parallel_layout
                                          : NULL;
}

bool device_is_built_in(const device *dev) {
    return a3_word(dev->dib + A3_DIB_MANUFACTURER) == A3_TWIN_MAKER;
}

void make_real(a3_module *module) {
    const device old = {module, 0, module->code.data};
    if (!module->dib_only)
        return;
    const dcb_layout *layout = device_layout(&old);
    const char *usual = c_driver_comment(layout);
    a3_module twin = built_in_driver(layout);
    memcpy(twin.code.data + A3_DIB_NAME_LENGTH, old.dib + A3_DIB_NAME_LENGTH,
           A3_DIB_BLOCKS - A3_DIB_NAME_LENGTH);
    memcpy(twin.code.data + A3_DIB_DCB, device_dcb(&old), layout->size);
    if (module->comment.size != strlen(usual) ||
        memcmp(module->comment.data, usual, strlen(usual)) != 0) {
        twin.comment.size = 0;
        append_bytes(&twin.comment, module->comment.data, module->comment.size);
    }
    a3_module_free(module);
    *module = twin;
}
