/* Listing and comparing driver files. */
#include "scp/commands/commands.h"

#include <stdlib.h>
#include <string.h>

#include "scp/config/compare_drivers.h"
#include "scp/config/dcb_listing.h"
#include "scp/config/driver_listing.h"
#include "scp/io/csv.h"
#include "scp/io/signals.h"

static void say_csv(session *s, json_t *rows) {
    json_t *columns = json_pack("[ssssssssssssssss]", "file", "name", "module", "kind", "type",
                                "subtype", "slot", "unit", "active", "blocks", "maker", "release",
                                "size", "dcb", "presets", "comment");
    a3_bytes text = {0};
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        json_put(row, "presets", json_string(list_text(json_object_get(row, "presets")).text));
    }
    csv_format(columns, rows, &text);
    say_bytes(&s->out, (const char *)text.data, text.size);
    a3_bytes_free(&text);
    json_decref(columns);
}

static void list_file(session *s, const arguments *args, const char *name,
                      const a3_driver_file *file, json_t *rows) {
    if (!s->out.json && !option(args, "--csv")) {
        if (args->count > 1)
            say(&s->out, "%s:\n", name);
        say_devices(&s->out, file);
        return;
    }
    for (device dev = {0}; next_device(file, &dev);) {
        json_t *row = json_device(&dev);
        json_put(row, "file", json_text(name));
        if (option(args, "--csv")) {
            char *comment = comment_text(dev.module);
            json_put(row, "comment", json_string(comment));
            free(comment);
        }
        json_add(rows, row);
    }
}

static bool run_drivers(session *s, const arguments *args) {
    const config *conf = &s->desk.current->config;
    json_t *rows = json_array();
    size_t failures = 0;
    if (!args->count)
        list_file(s, args, conf->origin.path ? conf->origin.path : "", &conf->file, rows);
    for (size_t i = 0; i < args->count && !interrupted; i++) {
        a3_driver_file file;
        if (read_drivers(arg(args, i), &file, &s->error))
            list_file(s, args, arg(args, i), &file, rows);
        else if (++failures && args->count > 1)
            complain(s->error.message);
        a3_driver_file_free(&file);
    }
    const bool any = !failures || failures < args->count;
    if (any && option(args, "--csv"))
        say_csv(s, rows);
    else if (any && s->out.json)
        say_json(&s->out, json_incref(rows));
    json_decref(rows);
    return !failures || (args->count > 1 &&
                         fail(s, "%zu of %zu files could not be read", failures, args->count));
}

/* Free it. */
static char *value_text(const json_t *value, bool quoted) {
    if (json_is_string(value) && quoted)
        return quote((const uint8_t *)json_string_value(value), json_string_length(value));
    if (json_is_integer(value))
        return format_string("%lld", json_integer_value(value));
    return format_string("%s", json_is_string(value) ? json_string_value(value)
                               : json_is_true(value) ? "yes"
                                                     : "no");
}

static void say_change(output *out, const json_t *change) {
    const char *field = json_member(change, "field");
    const json_t *before = json_object_get(change, "old"), *after = json_object_get(change, "new");
    char *old = value_text(before, strcmp(field, "comment") == 0),
         *new = value_text(after, strcmp(field, "comment") == 0);
    if (json_is_null(before) || json_is_null(after))
        say_tinted(out, TINT_CHANGE, "%s: %s\n", json_member(change, "device"),
                   json_is_null(before) ? "added" : "deleted");
    else
        say_tinted(out, TINT_CHANGE, "%s: %s %s -> %s\n", json_member(change, "device"), field, old,
                   new);
    free(old);
    free(new);
}

static bool run_diff(session *s, const arguments *args) {
    const config *conf = &s->desk.current->config;
    a3_driver_file files[2] = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < args->count; i++)
        ok = read_drivers(arg(args, i), &files[i], &s->error);
    json_t *changes = ok ? compare_drivers(args->count ? &files[0] : &conf->loaded,
                                           args->count == 2 ? &files[1] : &conf->file)
                         : NULL;
    if (ok && s->out.json)
        say_json(&s->out, json_incref(changes));
    else if (ok && !json_array_size(changes))
        note(&s->out, "no differences");
    for (size_t i = 0; !s->out.json && i < json_array_size(changes); i++)
        say_change(&s->out, json_array_get(changes, i));
    json_decref(changes);
    a3_driver_file_free(&files[0]);
    a3_driver_file_free(&files[1]);
    return ok;
}

const command listing_commands[] = {
    {"drivers", "[FILE...] [--csv]", "List the devices, here or in files", "drivers boot.dsk",
     run_drivers},

    {"diff", "[FILE] [FILE]", "Show what has changed since load, or between two files",
     "load boot.dsk; activate .EPSON; diff", run_diff},
    {0},
};
