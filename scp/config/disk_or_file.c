#include "scp/config/disk_or_file.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "scp/io/reader.h"
#include "sos/disk/objects.h"

enum { IMAGE_LIMIT = 33 << 20 };

disk_or_file disk_or_file_named(const char *name) {
    const char *colon = access(name, F_OK) == 0 ? NULL : strrchr(name, ':');
    disk_or_file file = {
        .path = format_string("%.*s", (int)(colon ? (size_t)(colon - name) : strlen(name)), name)};
    if (colon && access(file.path, F_OK) != 0) {
        free(file.path);
        file.path = format_string("%s", name);
    } else if (colon && colon[1]) {
        file.inner = format_string("%s", colon + 1);
    }
    return file;
}

bool blame_file(const disk_or_file *file, a3_error *error) {
    return a3_error_place(error, "%s%s%s", file->path, file->inner ? ":" : "",
                          file->inner ? file->inner : "");
}

bool disk_or_file_read(disk_or_file *file, a3_error *error) {
    a3_error why;
    if (!read_binary_file(file->path, IMAGE_LIMIT, &file->whole, error))
        return false;
    file->kind = a3_identify(&file->whole, &why);
    return file->kind != A3_FILE_IMAGE || a3_image_open(&file->image, &file->whole, error);
}

bool need_disk(const disk_or_file *file, a3_error *error) {
    if (file->kind == A3_FILE_IMAGE)
        return true;
    if (a3_identify(&file->whole, error) != A3_FILE_UNSUPPORTED)
        a3_fail(error, "it is no SOS disk image but a %s", a3_file_kind_name(file->kind));
    return a3_error_place(error, "%s", file->path);
}

bool named_contents(const disk_or_file *file, a3_bytes *contents, a3_error *error) {
    const char *inner = file->inner ? file->inner : DRIVER_FILE_NAME;
    a3_entry entry;
    *contents = (a3_bytes){0};
    if (file->kind != A3_FILE_IMAGE && !file->inner)
        return a3_bytes_append(contents, file->whole.data, file->whole.size, error);
    if (!need_disk(file, error))
        return false;
    const bool ok =
        a3_volume_find(&file->image, inner, &entry, error) &&
        (entry.storage ||
         a3_fail(error, "the disk has no %s; 'catalog' lists its files, and IMAGE:PATH names one",
                 inner)) &&
        a3_volume_read(&file->image, &entry, contents, error);
    return ok || a3_error_place(error, "%s", file->path);
}

bool parse_drivers(const a3_bytes *contents, a3_driver_file *drivers, a3_file_kind *kind,
                   a3_error *error) {
    a3_module module;
    size_t offset = 0;
    bool ok = false;
    *drivers = (a3_driver_file){0};
    *kind = a3_identify(contents, error);
    switch (*kind) {
    case A3_FILE_DRIVERS: return a3_driver_file_parse(contents, drivers, error);
    case A3_FILE_PASCAL: ok = a3_code_file_parse(contents, &module, error); break;
    case A3_FILE_O65: ok = a3_o65_parse(contents, &module, error); break;
    case A3_FILE_MODULE: ok = a3_module_parse(contents, &offset, &module, error); break;
    case A3_FILE_IMAGE: return a3_fail(error, "it is a disk image inside a disk image");
    case A3_FILE_UNKNOWN:
    case A3_FILE_UNSUPPORTED: break;
    }
    return ok && a3_driver_file_insert(drivers, 0, &module, error);
}

bool named_drivers(const disk_or_file *file, a3_driver_file *drivers, a3_file_kind *kind,
                   a3_error *error) {
    a3_bytes contents;
    *drivers = (a3_driver_file){0};
    if (!named_contents(file, &contents, error))
        return false;
    const bool ok = parse_drivers(&contents, drivers, kind, error);
    a3_bytes_free(&contents);
    if (!ok && file->kind == A3_FILE_IMAGE && !file->inner)
        a3_error_place(error, DRIVER_FILE_NAME);
    return ok || blame_file(file, error);
}

void disk_or_file_free(disk_or_file *file) {
    free(file->path);
    free(file->inner);
    a3_bytes_free(&file->whole);
    *file = (disk_or_file){0};
}

bool read_drivers(const char *name, a3_driver_file *drivers, a3_error *error) {
    disk_or_file file = disk_or_file_named(name);
    a3_file_kind kind = A3_FILE_UNKNOWN;
    *drivers = (a3_driver_file){0};
    const bool ok = disk_or_file_read(&file, error) && named_drivers(&file, drivers, &kind, error);
    disk_or_file_free(&file);
    return ok;
}
