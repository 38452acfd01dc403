#include "sos/disk/driverfile.h"

#include <stdlib.h>
#include <string.h>

bool a3_driver_file_insert(a3_driver_file *file, size_t index, a3_module *module, a3_error *error) {
    a3_module *grown = realloc(file->modules, (file->count + 1) * sizeof *grown);
    if (!grown) {
        a3_module_free(module);
        return a3_fail(error, "out of memory");
    }
    memmove(grown + index + 1, grown + index, (file->count - index) * sizeof *grown);
    grown[index] = *module;
    *module = (a3_module){0};
    file->modules = grown;
    file->count++;
    return true;
}

void a3_driver_file_delete(a3_driver_file *file, size_t index) {
    a3_module_free(&file->modules[index]);
    file->count--;
    memmove(file->modules + index, file->modules + index + 1,
            (file->count - index) * sizeof *file->modules);
}

bool a3_driver_file_copy(a3_driver_file *to, const a3_driver_file *from, a3_error *error) {
    *to = (a3_driver_file){.leftover_from = from->leftover_from};
    bool ok = a3_bytes_append(&to->header, from->header.data, from->header.size, error) &&
              a3_bytes_append(&to->leftover, from->leftover.data, from->leftover.size, error);
    for (size_t i = 0; ok && i < from->count; i++) {
        a3_module module;
        ok = a3_module_copy(&module, &from->modules[i], error) &&
             a3_driver_file_insert(to, i, &module, error);
    }
    if (!ok)
        a3_driver_file_free(to);
    return ok;
}

void a3_driver_file_free(a3_driver_file *file) {
    while (file->count)
        a3_driver_file_delete(file, file->count - 1);
    free(file->modules);
    a3_bytes_free(&file->header);
    a3_bytes_free(&file->leftover);
    *file = (a3_driver_file){0};
}
