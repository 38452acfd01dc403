/* The kernel's life, and its device table. */
#include "sos/kernel/kernel.h"

#include <stdlib.h>
#include <string.h>

a3_sos *a3_sos_create(a3_machine *machine) {
    a3_sos *sos = calloc(1, sizeof *sos);
    if (!sos)
        return NULL;
    a3_machine_reset(machine);
    sos->machine = machine;
    sos->booted = machine->clock->now;
    a3_timer_init(&sos->timer, a3_scheduler_run, sos);
    machine->changed = a3_scheduler_wake;
    machine->changed_context = sos;
    return sos;
}

void a3_sos_destroy(a3_sos *sos) {
    if (!sos)
        return;
    sos->machine->changed = NULL;
    a3_timer_stop(sos->machine->clock, &sos->timer);
    while (sos->calls)
        a3_scheduler_finish(sos->calls, A3_CANCELLED);
    while (sos->drivers) {
        a3_driver *driver = sos->drivers;
        sos->drivers = driver->next;
        driver->type->destroy(driver);
    }
    free(sos);
}

void a3_sos_adopt(a3_sos *sos, a3_driver *driver) {
    driver->sos = sos;
    driver->next = sos->drivers;
    sos->drivers = driver;
}

static size_t count_block_devices(const a3_sos *sos) {
    size_t count = 0;
    for (size_t i = 0; i < sos->device_count; i++)
        count += (sos->devices[i].info.bytes[A3_DIB_TYPE - A3_DIB_SLOT] & A3_DIB_BLOCK_DEVICE) != 0;
    return count;
}

bool a3_sos_add_device(a3_sos *sos, a3_driver *driver, const uint8_t *dib, a3_error *error) {
    const a3_device_name name = a3_dib_name(dib);
    if (sos->device_count == A3_MAX_DEVICES || ((dib[A3_DIB_TYPE] & A3_DIB_BLOCK_DEVICE) &&
                                                count_block_devices(sos) == A3_MAX_BLOCK_DEVICES))
        return a3_fail(error, "%s: SOS holds %d devices, %d of them block devices; deactivate one",
                       name.text, A3_MAX_DEVICES, A3_MAX_BLOCK_DEVICES);
    a3_device *device = &sos->devices[sos->device_count++];
    *device =
        (a3_device){.info.name = name, .entry = a3_word(dib + A3_DIB_ENTRY), .driver = driver};
    memcpy(device->info.bytes, dib + A3_DIB_SLOT, A3_DIB_INFO_SIZE);
    return true;
}

a3_sos_stats a3_sos_statistics(const a3_sos *sos) {
    const a3_time now = sos->machine->clock->now;
    a3_sos_stats stats = sos->stats;
    stats.elapsed = now - sos->booted;
    if (sos->spin_period) {
        stats.busy += now - sos->spin_began;
        stats.spinning += now - sos->spin_began;
    } else if (sos->timer.running) { /* the present step is paid for, but not over */
        stats.busy -= sos->timer.due - now;
    }
    return stats;
}

const a3_device *a3_sos_device(const a3_sos *sos, uint8_t device, a3_error *error) {
    if (device >= 1 && device <= sos->device_count)
        return &sos->devices[device - 1];
    a3_fail_with(error, A3_SOS_BAD_DEVICE_NUMBER, "SOS error $11, bad device number %u", device);
    return NULL;
}

a3_driver *a3_sos_driver(const a3_sos *sos, uint8_t device) {
    return device >= 1 && device <= sos->device_count ? sos->devices[device - 1].driver : NULL;
}

static a3_device_info present_info(const a3_device *device) {
    a3_device_info info = device->info;
    if (device->live_dib) {
        info.name = a3_dib_name(device->live_dib);
        memcpy(info.bytes, device->live_dib + A3_DIB_SLOT, sizeof info.bytes);
    }
    return info;
}

/* SOS upshifts the caller's name and not the DIB's. */
static bool is_called(const a3_device *device, const char *name) {
    const a3_device_name own = present_info(device).name;
    bool same = strlen(name) == strlen(own.text) && name[0] == '.';
    for (size_t i = 1; same && name[i]; i++)
        same = own.text[i] == (name[i] >= 0x60 ? name[i] & 0xDF : name[i]);
    return same;
}

bool a3_sos_get_dev_num(const a3_sos *sos, const char *name, uint8_t *device, a3_error *error) {
    for (uint8_t i = 0; i < sos->device_count; i++) {
        if (is_called(&sos->devices[i], name)) {
            *device = (uint8_t)(i + 1);
            return true;
        }
    }
    return a3_fail_with(error, A3_SOS_NO_SUCH_DEVICE, "%s: SOS error $10, no such device", name);
}

bool a3_sos_d_info(const a3_sos *sos, uint8_t device, a3_device_info *info, a3_error *error) {
    const a3_device *found = a3_sos_device(sos, device, error);
    if (found)
        *info = present_info(found);
    return found;
}
