/* Checking the working configuration and writing it out. */
#include "scp/commands/commands.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "scp/config/validate.h"
#include "scp/io/writer.h"
#include "sos/disk/objects.h"

enum { SOS_FILE_TYPE = 0x0C };

/* Takes over the findings. Returns the number of errors. */
static size_t tell_findings(session *s, json_t *findings, bool as_results) {
    const size_t errors = count_errors(findings);
    if (as_results && s->out.json)
        say_json(&s->out, json_incref(findings));
    else if (as_results && !json_array_size(findings))
        say(&s->out, "no problems found\n");
    for (size_t i = 0; !(as_results && s->out.json) && i < json_array_size(findings); i++) {
        char *text = finding_text(json_array_get(findings, i));
        if (as_results)
            say(&s->out, "%s\n", text);
        else
            tell("", text);
        free(text);
    }
    json_decref(findings);
    return errors;
}

static bool run_validate(session *s, const arguments *args) {
    const computer *host = active_computer(s);
    config other = {0};
    if (args->count && !config_load(&other, arg(args, 0), &s->error))
        return false;
    const config *conf = args->count ? &other : &host->config;
    const size_t errors =
        tell_findings(s, validate_drivers(&conf->file, &conf->origin, host), true);
    config_free(&other);
    return !errors || fail(s, "%zu error%s would stop SOS from booting", errors, plural(errors));
}

/* FILE.bak is always the version before; older ones move on to FILE.bak.1, FILE.bak.2 and so on. */
static bool keep_backup(session *s, const char *path, const a3_bytes *old) {
    char *target = follow_links(path), *backup = format_string("%s.bak", target), *older = NULL;
    struct stat status;
    bool ok = true;
    for (unsigned number = 1; lstat(backup, &status) == 0 && ok; number++) {
        free(older);
        older = format_string("%s.%u", backup, number);
        ok = lstat(older, &status) == 0 || rename(backup, older) == 0 ||
             fail(s, "cannot move %s aside: %s", backup, strerror(errno));
    }
    ok = ok && write_file_like(backup, target, old->data, old->size, &s->error);
    if (ok)
        note(&s->out, "the old version is in %s", backup);
    free(older);
    free(backup);
    free(target);
    return ok;
}

/* The new file is complete before the backup is made, and the backup before the old file goes. */
static bool replace_file(session *s, const char *path, const a3_bytes *old, const a3_bytes *new) {
    writer out;
    if (!writer_open(&out, path, &s->error))
        return false;
    const bool ok =
        (fwrite(new->data, 1, new->size, out.stream) == new->size &&fflush(out.stream) == 0) ||
        writer_check(&out, &s->error);
    return writer_close(&out, ok && (!old->size || keep_backup(s, path, old)), &s->error);
}

static bool put_on_image(session *s, const medium *target, const a3_bytes *contents, bool force,
                         a3_bytes *whole) {
    const char *inner = target->inner ? target->inner : DRIVER_FILE_NAME;
    a3_bytes old = {0};
    a3_error unread;
    a3_image image;
    a3_entry entry;
    append_bytes(whole, target->whole.data, target->whole.size);
    if (!a3_image_open(&image, whole, &s->error) ||
        !a3_volume_find(&image, inner, &entry, &s->error))
        return false;
    const bool readable = a3_volume_read(&image, &entry, &old, &unread),
               same = readable && a3_bytes_equal(&old, contents);
    const a3_file_kind kind = old.size ? a3_identify(&old, &unread) : A3_FILE_DRIVERS;
    a3_bytes_free(&old);
    if (same)
        return true;
    if (entry.storage && !force && entry.locked)
        return fail(s, "%s is locked; --force writes it all the same", entry.path);
    if (!force && target->inner && kind != A3_FILE_DRIVERS && kind != A3_FILE_MODULE)
        return fail(s, "%s is a %s; --force replaces it all the same", entry.path,
                    a3_file_kind_name(kind));
    return a3_volume_write(&image, inner, SOS_FILE_TYPE, contents, &s->error);
}

static bool may_replace(session *s, const medium *target, bool force) {
    static const char *const disks[] = {".dsk", ".do", ".po", ".hdv", ".2mg"};
    for (size_t i = 0; !target->whole.size && !force && i < DCB_COUNT(disks); i++)
        if (has_extension(target->path, disks[i]))
            return fail(s, "%s is not an existing disk image; copy a boot disk there first",
                        target->path);
    if (target->inner || target->kind == A3_FILE_UNSUPPORTED)
        return medium_need_image(target, &s->error);
    return force || !target->whole.size || target->kind == A3_FILE_DRIVERS ||
           target->kind == A3_FILE_MODULE ||
           fail(s, "%s is a %s; --force replaces it all the same", target->path,
                a3_file_kind_name(target->kind));
}

static bool write_target(session *s, medium *target, const a3_bytes *contents, bool force) {
    a3_bytes whole = {0};
    bool ok = true;
    if (target->kind == A3_FILE_IMAGE)
        ok = put_on_image(s, target, contents, force, &whole) ||
             a3_error_place(&s->error, "%s", target->path);
    else if ((ok = may_replace(s, target, force)))
        append_bytes(&whole, contents->data, contents->size);
    if (ok && a3_bytes_equal(&whole, &target->whole)) {
        note(&s->out, "%s is up to date", target->path);
    } else if (ok && (ok = replace_file(s, target->path, &target->whole, &whole))) {
        note(&s->out, "%s: wrote %zu bytes of drivers", target->path, contents->size);
        const a3_bytes old = target->whole;
        target->whole = whole;
        whole = old;
    }
    a3_bytes_free(&whole);
    return ok;
}

static bool format_config(session *s, const config *conf, bool as_module, const medium *target,
                          bool force, a3_bytes *contents) {
    for (size_t i = 0; i < conf->file.count; i++)
        if (conf->file.modules[i].dib_only)
            return fail(s,
                        "%s is a C driver and has no 6502 code to write; 'load' a boot disk, or "
                        "'delete' it and 'add' a real driver",
                        a3_dib_name(conf->file.modules[i].code.data).text);
    if (as_module)
        return a3_module_format(&conf->file.modules[0], contents, &s->error);
    const size_t errors = tell_findings(s, validate_drivers(&conf->file, target, NULL), false);
    if (errors && !force)
        return fail(s,
                    "%zu error%s would stop SOS from booting, so nothing was written; --force "
                    "writes all the same",
                    errors, plural(errors));
    return a3_driver_file_format(&conf->file, contents, &s->error);
}

static bool generate(session *s, config *conf, medium *target, bool write_back, bool force) {
    const bool is_origin =
        conf->origin.path && (write_back || same_file(conf->origin.path, target->path));
    struct stat status;
    if ((is_origin || (stat(target->path, &status) == 0 && S_ISREG(status.st_mode))) &&
        !medium_read(target, &s->error))
        return false;
    if (is_origin && !a3_bytes_equal(&target->whole, &conf->origin.whole))
        return fail(s,
                    "%s has changed since it was loaded, so nothing was written; 'load' it again, "
                    "or generate to another file",
                    target->path);
    const bool as_module =
        write_back && conf->origin_kind == A3_FILE_MODULE && conf->file.count == 1;
    if (write_back && !as_module && conf->origin_kind != A3_FILE_DRIVERS)
        return !config_unsaved(conf) || fail(s,
                                             "the drivers came from a %s, which cannot be written; "
                                             "use 'extract', or 'generate FILE'",
                                             a3_file_kind_name(conf->origin_kind));
    a3_bytes contents = {0};
    const bool ok = format_config(s, conf, as_module, target, force, &contents) &&
                    write_target(s, target, &contents, force);
    a3_bytes_free(&contents);
    if (ok &&
        is_origin) { /* the size cannot have changed if it is an image, whose pointers stay good */
        conf->origin.whole.size = 0;
        append_bytes(&conf->origin.whole, target->whole.data, target->whole.size);
    }
    return ok && config_mark_saved(conf, &s->error);
}

static bool run_generate(session *s, const arguments *args) {
    config *conf = &s->desk.current->config;
    const medium *origin = &conf->origin;
    a3_bytes unwritable = {0};
    if (!args->count && !origin->path) {
        if (format_config(s, conf, false, NULL, true, &unwritable))
            fail(s, "no file was loaded; name one to write");
        a3_bytes_free(&unwritable);
        return false;
    }
    medium target =
        args->count ? medium_named(arg(args, 0))
                    : (medium){.path = format_string("%s", origin->path),
                               .inner = origin->inner ? format_string("%s", origin->inner) : NULL};
    /* Two shells that generate at once take turns, and the second then sees the change. */
    const int lock = open(target.path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    const bool ok =
        (lock < 0 || flock(lock, LOCK_EX) == 0 || errno != EINTR || fail(s, "cancelled")) &&
        generate(s, conf, &target, !args->count, option(args, "--force"));
    if (lock >= 0)
        close(lock);
    medium_free(&target);
    return ok;
}

const command generate_commands[] = {
    {"validate", "[FILE]", "Check the drivers as SCP and the loader would",
     "load boot.dsk; validate", run_validate},
    {"generate", "[FILE] [--force]", "Write the drivers back, or to another file or disk",
     "load boot.dsk; slot .EPSON 2; generate", run_generate},
    {0},
};
