/* The devices of the working configuration. */
#include "scp/commands/commands.h"

#include "scp/listing.h"

static bool run_drivers(session *s, const arguments *args) {
    const a3_driver_file *file = &s->desk.current->config.file;
    (void)args;
    if (!s->out.json) {
        say_devices(&s->out, file);
        return true;
    }
    json_t *array = json_array();
    for (device dev = {0}; next_device(file, &dev);)
        json_add(array, json_device(&dev));
    say_json(&s->out, array);
    return true;
}

static bool set_field(session *s, const char *name, const char *field, const char *value) {
    device dev;
    return find_device(s, name, &dev) && RUN(s, "set", "--", name, field, value);
}

static bool run_rename(session *s, const arguments *args) {
    return set_field(s, arg(args, 0), "name", arg(args, 1));
}

static bool run_slot(session *s, const arguments *args) {
    return set_field(s, arg(args, 0), "slot", arg(args, 1));
}

static bool set_all_active(session *s, const arguments *args, const char *value) {
    device dev;
    bool ok = true;
    for (size_t i = 0; ok && i < args->count; i++)
        ok = find_device(s, arg(args, i), &dev);
    for (size_t i = 0; ok && i < args->count; i++)
        ok = set_field(s, arg(args, i), "active", value);
    return ok;
}

static bool run_activate(session *s, const arguments *args) {
    return set_all_active(s, args, "on");
}

static bool run_deactivate(session *s, const arguments *args) {
    return set_all_active(s, args, "off");
}

const command configuration_commands[] = {
    {"drivers", "", "List the devices", "drivers", run_drivers},
    {"rename", ".OLD .NEW", "Rename a device", "rename .PRINTER .EPSON", run_rename},
    {"slot", ".DEV N", "Assign a device to slot 1-4, or to none", "slot .PRINTER 3", run_slot},
    {"activate", ".DEV...", "Have SOS load a device", "activate .PRINTER", run_activate},
    {"deactivate", ".DEV...", "Keep a device in the file but not load it", "deactivate .PRINTER",
     run_deactivate},
    {0},
};
