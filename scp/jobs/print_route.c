#include "scp/jobs/print_route.h"

#include "scp/desk/stall.h"

enum { TAB_COLUMNS = 8 };

/* A job's own --profile or --cable changes the slot for the job alone. */
static bool read_setup(session *s, const arguments *args, bay_setup *setup) {
    size_t cable = option(args, "--profile") ? CABLE_STANDARD : setup->cable;
    if (!get_option_choice(s, args, "--cable", CABLE_NAMES, &cable) ||
        (option(args, "--profile") && !find_printer(s, option(args, "--profile"), &setup->profile)))
        return false;
    setup->cable = (cable_kind)cable;
    setup->has_printer = setup->has_printer || option(args, "--profile");
    return true;
}

static bool boot_borrowed(session *s, const arguments *args, const print_job *job) {
    bay_setup setup = job->slot->setup;
    a3_driver_file drivers;
    if (!read_setup(s, args, &setup) ||
        !a3_driver_file_copy(&drivers, &job->host->config.file, &s->error))
        return false;
    if (setup.card == CARD_NONE || option(args, "--profile"))
        setup.card = CARD_UPIC;
    device dev;
    bool ok = file_device(&drivers, job->name.text, &dev, &s->error) &&
              (!option(args, "--profile") || !device_layout(&dev) ||
               fit_profile(s, &dev, &setup.profile, setup.cable));
    if (ok) {
        computer_lend(job->host, job->slot->slot, &setup);
        ok = computer_boot(job->host, &drivers, &s->error);
    }
    a3_driver_file_free(&drivers);
    return ok;
}

static bool prepare_driver(session *s, const arguments *args, print_job *job) {
    device dev;
    if (option(args, "--slot"))
        return fail_usage(s, "--slot goes with --card; a driver has its own slot");
    if (!find_printer_driver(s, option(args, "--device"), &dev))
        return false;
    job->name = a3_dib_name(dev.dib);
    job->slot = &job->host->bays[device_slot(&dev)];
    job->line_end = "\r\n";
    return option(args, "--profile") || option(args, "--cable")
               ? boot_borrowed(s, args, job)
               : computer_boot_for_job(job->host, &s->error);
}

/* A card that the job brings is set for the printer. One that was there stays as it was set. */
static bool prepare_card(session *s, const arguments *args, print_job *job) {
    uint8_t slot = job->host->last_slot;
    size_t kind = 0;
    if (option(args, "--device"))
        return fail_usage(s, "--card prints through firmware, without a --device");
    if (!get_option_choice(s, args, "--card", "upic|pic|dejong", &kind) ||
        !get_option_slot(s, args, &slot))
        return false;
    job->slot = &job->host->bays[slot];
    bay_setup setup = job->slot->setup;
    job->borrowed = setup.card != CARD_UPIC + kind || option(args, "--profile");
    if (!read_setup(s, args, &setup))
        return false;
    setup.card = (card_kind)(CARD_UPIC + kind);
    if (job->borrowed && setup.card == CARD_DEJONG && !option(args, "--profile") &&
        !(setup.has_printer = find_printer(s, "microtek-mt80p", &setup.profile)))
        return false;
    const dcb_printer figures = dcb_profile_printer(&setup.profile);
    if (job->borrowed)
        setup.switches = switches_for(&figures);
    if (job->borrowed || option(args, "--cable")) {
        computer_halt(job->host);
        computer_lend(job->host, slot, &setup);
    }
    if (job->borrowed && setup.card == CARD_UPIC)
        a3_upic_write(&job->slot->card.upic, A3_UPIC_CTRLREG, ctrlwrd_for(&figures));
    job->line_end = setup.card == CARD_DEJONG && !figures.own_lf
                        ? "\r\n"
                        : "\r"; /* DeJong's driver adds no linefeed */
    return true;
}

bool job_prepare(session *s, const arguments *args, print_job *job) {
    *job = (print_job){.host = active_computer(s), .apple2 = option(args, "--card")};
    if (!(job->apple2 ? prepare_card : prepare_driver)(s, args, job))
        return false;
    job->host->last_slot = job->slot->slot;
    return job->slot->setup.has_printer ||
           fail(s, "slot %u has no printer; give --profile, or 'attach %u PROFILE'",
                job->slot->slot, job->slot->slot);
}

static bool cout_text(session *s, const print_job *job, const char *text) {
    bool ok = true;
    for (; ok && *text; text++)
        ok = a3_apple2_cout(&job->host->apple, (uint8_t)*text | 0x80, &s->error);
    return ok;
}

bool job_open(session *s, print_job *job) {
    a3_apple2 *apple = &job->host->apple;
    if (!job->apple2)
        return a3_sos_open(job->host->sos, job->name.text, &job->reference, &s->error);
    if (!computer_pr(job->host, job->slot->slot, &s->error))
        return false;
    job->slot->bit7_told = !job->raw;
    apple->ram[A3_CH] = 0;
    /* The screen goes off. Only the Centronics firmware breaks lines, so it gets its widest. */
    return job->raw || apple->firmware == A3_FIRMWARE_DEJONG ||
           cout_text(s, job, apple->firmware == A3_FIRMWARE_CENTRONICS ? "\t255N" : "\t80N");
}

/* A tab is the firmware's command character, so it goes as spaces. */
static bool cout_byte(session *s, print_job *job, uint8_t byte) {
    bool ok = true;
    if (job->raw)
        return a3_apple2_send(&job->host->apple, byte, &s->error);
    do {
        ok = a3_apple2_cout(&job->host->apple, (byte == '\t' ? ' ' : byte) | 0x80, &s->error);
        job->column =
            byte == '\r' || byte == '\f' ? 0 : job->column + (byte >= ' ' || byte == '\t');
    } while (ok && byte == '\t' && job->column % TAB_COLUMNS);
    return ok;
}

bool job_write(session *s, print_job *job, const uint8_t *bytes, size_t size) {
    bool ok = true;
    for (size_t at = 0; ok && job->apple2 && at < size; at++)
        ok = cout_byte(s, job, bytes[at]);
    for (size_t at = 0; ok && !job->apple2 && at < size; at += A3_REQUEST_MAX)
        ok = a3_sos_write(job->host->sos, job->reference, bytes + at,
                          size - at < A3_REQUEST_MAX ? size - at : A3_REQUEST_MAX, &s->error);
    return ok;
}

/* If the device was open before the job, its close does not wait for the buffer. */
static bool close_driver(session *s, const print_job *job) {
    a3_sos *sos = job->host->sos;
    uint8_t number = 0;
    if (!a3_sos_file_device(sos, job->reference, &number, &s->error) ||
        !a3_sos_close(sos, job->reference, &s->error))
        return false;
    while (a3_sos_device_file(sos, number) && !interrupted && a3_clock_step(&s->desk.clock))
        continue;
    const uint16_t left = a3_sos_driver(sos, number)->levels.output;
    return !left ||
           a3_fail_with(&s->error, A3_STALLED, "%s: the job stalled with %u bytes in the buffer",
                        job->name.text, left);
}

bool job_close(session *s, print_job *job, bool ok) {
    if (job->apple2) {
        ok = ok && a3_apple2_await_printer(&job->host->apple, &s->error);
        job->host->apple.slot = 0;
        return ok || explain_printer_stall(job->slot, &s->error);
    }
    ok = ok && close_driver(s, job);
    job->host->job_failed = !ok;
    return ok || explain_stall(&s->desk, job->host, job->name.text, &s->error);
}
