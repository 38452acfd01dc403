/* Sending a whole file through the emulated path. */
#include "scp/commands/commands.h"

#include "scp/commands/editing_fields.h"
#include "scp/desk/stats.h"
#include "scp/io/progress.h"
#include "scp/io/writer.h"
#include "scp/jobs/document.h"
#include "scp/jobs/print_route.h"
#include "scp/paper/printout.h"

static bool send(session *s, print_job *job, source *in, printout *out) {
    const reader *file = source_reader(in);
    const a3_time began = s->desk.clock.now;
    progress meter = progress_start(&s->out, printout_on_stdout(out));
    a3_bytes chunk = {0};
    bool ok = job_open(s, job);
    while (ok && (ok = source_next(in, job->line_end, &chunk, &s->error)) && chunk.size) {
        ok = job_write(s, job, chunk.data, chunk.size) && printout_check(out);
        progress_update(&meter, reader_position(file), reader_size(file),
                        s->desk.clock.now - began);
    }
    a3_bytes_free(&chunk);
    progress_end(&meter);
    return job_close(s, job, ok);
}

static void warn_of_job(const print_job *job, const a3_printer_counts *before) {
    const a3_printer_counts *counts = &job->slot->printer.counts;
    const uint64_t overruns = counts->overruns - before->overruns,
                   ignored = counts->faulted_strobes - before->faulted_strobes;
    device dev;
    if (overruns)
        warn("%ju byte%s came while the printer was busy, and got lost", (uintmax_t)overruns,
             plural(overruns));
    if (job->apple2 || !computer_booted_device(job->host, job->name.text, &dev))
        return;
    warn_of_driver(job->name.text, &dev, &job->slot->figures);
    if (ignored && dev.module->dib_only)
        warn("%ju byte%s came during a fault that ERRMASK does not watch for, and got lost",
             (uintmax_t)ignored, plural(ignored));
}

static bool run_job(session *s, const arguments *args, print_job *job, source *in) {
    printout *out = printout_open(s, option(args, "-o"), &job->slot->figures, false, args);
    if (!out)
        return false;
    const a3_printer_counts before = job->slot->printer.counts;
    const a3_time began = s->desk.clock.now;
    const bool to_file = !printout_on_stdout(out);
    job->raw = source_is_raw(in);
    job->slot->tap = printout_put;
    job->slot->tap_context = out;
    const bool sent = send(s, job, in, out);
    job->slot->tap = NULL;
    const computer_stats stats = computer_statistics(job->host);
    if (!printout_close(out, sent, json_stats(&stats)))
        return false;
    warn_of_job(job, &before);
    if (to_file)
        note(&s->out, "%s: the %s took %ju characters in %s", option(args, "-o"),
             dcb_profile_title(&job->slot->setup.profile),
             (uintmax_t)(job->slot->printer.counts.taken - before.taken),
             duration_text(s->desk.clock.now - began).text);
    return true;
}

static bool run_print(session *s, const arguments *args) {
    print_job job;
    if (option(args, "-o") && same_file(arg(args, 0), option(args, "-o")))
        return fail(s, "%s is the file to print; name another for the output", option(args, "-o"));
    source *in = source_open(arg(args, 0), option(args, "--raw"), &s->error);
    const bool ok = in && job_prepare(s, args, &job) && run_job(s, args, &job, in);
    source_close(in);
    return ok;
}

const command print_commands[] = {
    {"print",
     "FILE [--profile PROFILE] [--cable " CABLE_NAMES
     "] [--device .DEV] [--card upic|pic|dejong] [--slot SLOT] [--raw] [-o OUT] " PRINTOUT_OPTIONS,
     "Print a file through driver, card, cable and printer",
     "print letter.txt --profile centronics-779 -o page.pdf", run_print},
    {0},
};
