/* Sending a whole file through the emulated path. */
#include "scp/commands/commands.h"

#include <string.h>

#include "scp/measure.h"
#include "scp/printout.h"
#include "scp/progress.h"
#include "scp/setting.h"
#include "scp/source.h"
#include "scp/stall.h"
#include "scp/writer.h"

typedef struct {
    computer *host;
    bay *slot;
    a3_device_name name;
    uint8_t reference;
} print_job;

/* A job's own --profile or --cable changes the slot for the job alone. */
static bool read_setup(session *s, const arguments *args, bay_setup *setup) {
    size_t cable = option(args, "--profile") ? CABLE_STANDARD : setup->cable;
    if (!get_option_choice(s, args, "--cable", CABLE_NAMES, &cable) ||
        (option(args, "--profile") && !find_printer(s, option(args, "--profile"), &setup->profile)))
        return false;
    setup->cable = (cable_kind)cable;
    setup->has_printer = setup->has_printer || option(args, "--profile");
    if (setup->card == CARD_NONE && setup->has_printer)
        setup->card = CARD_UPIC;
    return true;
}

static bool boot_borrowed(session *s, const arguments *args, const print_job *job) {
    bay_setup setup = job->slot->setup;
    a3_driver_file drivers;
    if (!read_setup(s, args, &setup) ||
        !a3_driver_file_copy(&drivers, &job->host->config.file, &s->error))
        return false;
    device dev;
    bool ok = file_device(&drivers, job->name.text, &dev, &s->error) &&
              (!option(args, "--profile") || fit_profile(s, &dev, &setup.profile, setup.cable));
    if (ok) {
        computer_lend(job->host, job->slot->slot, &setup);
        ok = computer_boot(job->host, &drivers, &s->error);
    }
    a3_driver_file_free(&drivers);
    return ok;
}

static bool prepare(session *s, const arguments *args, print_job *job) {
    device dev;
    computer *host = job->host = active_computer(s);
    if (!find_printer_driver(s, option(args, "--device"), &dev))
        return false;
    job->name = a3_dib_name(dev.dib);
    job->slot = &host->bays[device_slot(&dev)];
    host->last_slot = job->slot->slot;
    if (option(args, "--profile") || option(args, "--cable")
            ? !boot_borrowed(s, args, job)
            : (!host->sos || host->stale || host->job_failed) &&
                  !computer_boot(host, &host->config.file, &s->error))
        return false;
    if (!job->slot->setup.has_printer)
        return fail(
            s, "%s is in slot %u, which has no printer; give --profile, or 'attach %u PROFILE'",
            job->name.text, job->slot->slot, job->slot->slot);
    return true;
}

static bool write_chunk(session *s, const print_job *job, const a3_bytes *chunk) {
    bool ok = true;
    for (size_t at = 0; ok && at < chunk->size; at += A3_REQUEST_MAX)
        ok = a3_sos_write(job->host->sos, job->reference, chunk->data + at,
                          chunk->size - at < A3_REQUEST_MAX ? chunk->size - at : A3_REQUEST_MAX,
                          &s->error);
    return ok;
}

/* If the device was open before the job, its close does not wait for the buffer. */
static bool drain(session *s, const print_job *job, uint8_t number) {
    const a3_driver *driver = a3_sos_driver(job->host->sos, number);
    while (a3_sos_device_file(job->host->sos, number) && !interrupted &&
           a3_clock_step(&s->desk.clock))
        continue;
    return !driver->levels.output ||
           a3_fail_with(&s->error, A3_STALLED, "%s: the job stalled with %u bytes in the buffer",
                        job->name.text, driver->levels.output);
}

static bool send(session *s, print_job *job, source *in, printout *out, progress *meter) {
    a3_sos *sos = job->host->sos;
    a3_bytes chunk = {0};
    uint8_t number = 0;
    bool ok = a3_sos_open(sos, job->name.text, &job->reference, &s->error) &&
              a3_sos_file_device(sos, job->reference, &number, &s->error);
    while (ok && (ok = source_next(in, &chunk, &s->error)) && chunk.size) {
        ok = write_chunk(s, job, &chunk) && printout_check(out);
        progress_update(meter, source_reader(in), s->desk.clock.now - job->host->started);
    }
    a3_bytes_free(&chunk);
    return ok && a3_sos_close(sos, job->reference, &s->error) && drain(s, job, number);
}

static void warn_of_job(const print_job *job) {
    const a3_printer_counts *counts = &job->slot->printer.counts;
    device dev;
    if (computer_booted_device(job->host, job->name.text, &dev))
        warn_of_driver(job->name.text, &dev, &job->slot->figures);
    if (counts->overruns)
        warn("%ju byte%s came while the printer was busy, and were lost",
             (uintmax_t)counts->overruns, plural(counts->overruns));
    if (counts->faulted_strobes && dev.module->dib_only)
        warn("%ju byte%s came during a fault that the driver does not watch for, and were lost",
             (uintmax_t)counts->faulted_strobes, plural(counts->faulted_strobes));
}

static bool run_job(session *s, const arguments *args, print_job *job, source *in) {
    const char *path = option(args, "-o");
    printout *out = printout_open(s, path, &job->slot->figures, false, args);
    if (!out)
        return false;
    const uint64_t before = job->slot->printer.counts.taken;
    const a3_time began = s->desk.clock.now;
    progress meter = progress_start(&s->out, !path);
    job->slot->tap = printout_put;
    job->slot->tap_context = out;
    const bool sent =
        send(s, job, in, out, &meter) || explain_stall(job->host, job->name.text, &s->error);
    job->slot->tap = NULL;
    job->host->job_failed = !sent;
    progress_end(&meter);
    const computer_stats stats = computer_statistics(job->host);
    if (!printout_close(out, sent, json_stats(&stats)))
        return false;
    warn_of_job(job);
    if (path)
        note(&s->out, "%s: the %s took %ju characters in %s", path,
             dcb_profile_title(&job->slot->setup.profile),
             (uintmax_t)(job->slot->printer.counts.taken - before),
             duration_text(s->desk.clock.now - began).text);
    return true;
}

static bool run_print(session *s, const arguments *args) {
    print_job job = {0};
    if (option(args, "-o") && same_file(arg(args, 0), option(args, "-o")))
        return fail(s, "%s is the file to print; name another for the output", option(args, "-o"));
    source *in =
        source_open(arg(args, 0),
                    (source_options){.raw = option(args, "--raw"), .line_end = "\r\n"}, &s->error);
    const bool ok = in && prepare(s, args, &job) && run_job(s, args, &job, in);
    source_close(in);
    return ok;
}

const command job_commands[] = {
    {"print", "FILE [--profile PROFILE] [--cable " CABLE_NAMES "] [--device .DEV] [--raw] [-o OUT]",
     "Print a file through driver, card, cable and printer",
     "print letter.txt --profile centronics-779 -o page.txt", run_print},
    {0},
};
