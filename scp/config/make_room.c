#include "scp/config/make_room.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LINES = 6 };

static const char *driver_path(const config *conf) {
    return conf->origin.inner ? conf->origin.inner : DRIVER_FILE_NAME;
}

char *disk_command(const config *conf, const char *disk, const char *commands) {
    a3_entry entry;
    a3_error unread;
    const bool locked = conf->origin.kind == A3_FILE_IMAGE &&
                        a3_volume_find(&conf->origin.image, driver_path(conf), &entry, &unread) &&
                        entry.locked;
    char *name = command_word(disk),
         *script =
             format_string("load %s; %s; generate%s", name, commands, locked ? " --unlock" : ""),
         *quoted = shell_word(script), *line = format_string("a3scp -c %s", quoted);
    free(name);
    free(script);
    free(quoted);
    return line;
}

/* Tries it on a copy of the disk. */
static bool fits_without(const config *conf, size_t index) {
    a3_bytes disk = {0}, contents = {0};
    a3_driver_file fewer;
    a3_error unfit;
    if (!a3_driver_file_copy(&fewer, &conf->file, &unfit))
        return false;
    a3_driver_file_delete(&fewer, index);
    const a3_image image = copy_disk(&conf->origin, &disk);
    const bool fits = a3_driver_file_format(&fewer, &contents, &unfit) &&

                      a3_volume_write(&image, driver_path(conf), 0, &contents, &unfit);
    a3_driver_file_free(&fewer);
    a3_bytes_free(&disk);
    a3_bytes_free(&contents);
    return fits;
}

/* The console and the drives are what the disk boots with. */
static bool is_needed(const a3_module *module) {
    const uint8_t *dib = module->code.data;
    return a3_module_active(module) && (same_word(a3_dib_name(dib).text, ".CONSOLE") ||
                                        (dib[A3_DIB_TYPE] & A3_DIB_BLOCK_DEVICE));
}

/* A driver is named as it stands on the disk, where a new name has not arrived. */
static phrase name_on_disk(const config *conf, size_t index) {
    const a3_module *module = &conf->loaded.modules[index];
    size_t number = 0, own = 0, namesakes = 0;
    const a3_device_name name = a3_dib_name(module->code.data);
    for (device dev = {0}; next_device(&conf->loaded, &dev);) {
        own = dev.dib == module->code.data ? number + 1 : own;
        namesakes += same_word(a3_dib_name(dev.dib).text, name.text);
        number++;
    }
    return namesakes > 1 ? phrase_format(".%zu", own) : phrase_of(name.text);
}

static size_t suggest_drivers(const config *conf, const char *disk, const a3_module *wanted,
                              a3_error *error) {
    size_t lines = 0;
    for (int active = 0; active < 2; active++) {
        for (size_t i = 0; i < conf->loaded.count && lines < MOST_LINES; i++) {
            const a3_module *module = &conf->file.modules[i];
            if (module == wanted || is_needed(module) || a3_module_active(module) != active)
                continue;
            char *command = disk_command(
                conf, disk, phrase_format("delete %.20s", name_on_disk(conf, i).text).text);
            a3_error_append(error, "\n  %s, %s driver of %zu bytes%s: %s",
                            a3_dib_name(conf->loaded.modules[i].code.data).text,
                            active ? "an active" : "an inactive",
                            module->comment.size + module->code.size + module->relocations.size,
                            fits_without(conf, i) ? "" : " (not enough alone)", command);
            free(command);
            lines++;
        }
    }
    return lines;
}

static bool keep_largest(void *context, const a3_entry *entry, a3_error *error) {
    a3_entry *largest = context, moving = *entry;
    (void)error;
    if (entry->storage > A3_TREE || strncmp(entry->path, "SOS.", 4) == 0 ||
        strncmp(entry->path, "SYSTEM.", 7) == 0) /* SOS and Pascal boot from these */
        return true;
    for (size_t i = 0; i < MOST_LINES / 2; i++) {
        const a3_entry held = largest[i];
        largest[i] = moving.blocks > held.blocks ? moving : held;
        moving = moving.blocks > held.blocks ? held : moving;
    }
    return true;
}

static size_t suggest_files(const config *conf, a3_error *error) {
    a3_entry largest[MOST_LINES / 2] = {0};
    a3_error unread;
    size_t lines = 0;
    a3_volume_walk(&conf->origin.image, keep_largest, largest, &unread);
    for (; lines < COUNT_OF(largest) && largest[lines].blocks; lines++) {
        const a3_entry *file = &largest[lines];
        char *path = name_on_volume(&conf->origin, file->path), *word = shell_word(path);
        a3_error_append(error, "\n  %s, a file of %u block%s: a3scp rm %s%s", file->path,
                        file->blocks, plural(file->blocks), word, file->locked ? " --unlock" : "");
        free(word);
        free(path);
    }
    return lines;
}

void suggest_room(const config *conf, const char *disk, const a3_module *wanted, a3_error *error) {
    char *advice = strrchr(error->message, ';');
    if (advice)
        *advice = '\0';
    a3_error_append(error, ", so nothing was changed. If you can do without it, this could go:");
    const size_t drivers = suggest_drivers(conf, disk, wanted, error);
    if (drivers + suggest_files(conf, error) == 0)
        a3_error_append(error, " nothing; SOS needs all that is there");
}
