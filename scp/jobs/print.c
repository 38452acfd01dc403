#include "scp/jobs/print.h"

#include "scp/desk/stats.h"
#include "scp/io/progress.h"
#include "scp/jobs/document.h"

static bool send(print_route *route, document *in, printout *out, const output *terminal) {
    const reader *file = document_reader(in);
    const a3_time began = route->table->clock.now;
    progress meter = progress_start(terminal, printout_on_stdout(out));
    a3_bytes chunk = {0};
    bool ok = route_open(route);
    while (ok && (ok = document_next(in, route->line_end, &chunk, route->error)) && chunk.size) {
        ok = route_write(route, chunk.data, chunk.size) && printout_check(out);
        progress_update(&meter, reader_position(file), reader_size(file),
                        route->table->clock.now - began);
    }
    a3_bytes_free(&chunk);
    progress_end(&meter);
    return route_close(route, ok);
}

static void warn_of_dcb_in_job(const print_route *route, const device *dev) {
    const bay *slot = route->slot;
    const char *title = dcb_profile_title(&slot->setup.profile);
    dcb_profile meant;
    warn_of_driver(phrase_format("%s, with the %.100s", route->name.text, title).text, dev,
                   &slot->figures);
    if (device_layout(dev) == &dcb_printer_layout &&
        dcb_check(&dcb_printer_layout, device_dcb(dev), &slot->figures).count &&
        !dcb_is_for(device_dcb(dev), &slot->setup.profile, CABLE_STANDARD) &&
        find_preset_for(device_dcb(dev), &meant))
        warn("%s has the DCB of the %s; --printer %s prints on that", route->name.text,
             dcb_profile_title(&meant), meant.name);
}

static void warn_of_job(const print_route *route, const a3_printer_counts *before) {
    const a3_printer_counts *counts = &route->slot->printer.counts;
    const uint64_t overruns = counts->overruns - before->overruns,
                   ignored = counts->faulted_strobes - before->faulted_strobes;
    device dev;
    if (overruns)
        warn("%ju byte%s came while the printer was busy, and got lost", (uintmax_t)overruns,
             plural(overruns));
    if (route->apple2 || !computer_booted_device(route->host, route->name.text, &dev))
        return;
    warn_of_dcb_in_job(route, &dev);
    if (ignored && dev.module->dib_only)
        warn("%ju byte%s came during a fault that ERRMASK does not watch for, and got lost",
             (uintmax_t)ignored, plural(ignored));
}

static bool run_job(print_route *route, document *in, const printout_options *options,
                    output *terminal) {
    printout *out = printout_open(options, &route->slot->figures, terminal, route->error);
    if (!out)
        return false;
    const a3_printer_counts before = route->slot->printer.counts;
    const computer_stats earlier = computer_statistics(route->host);
    const bool to_file = !printout_on_stdout(out);
    route->raw = document_is_raw(in);
    route->slot->tap = printout_put;
    route->slot->tap_context = out;
    const bool sent = send(route, in, out, terminal);
    route->slot->tap = NULL;
    const computer_stats stats = stats_since(route->host, &earlier);
    if (!printout_close(out, sent, json_stats(&stats)))
        return false;
    warn_of_job(route, &before);
    if (to_file)
        note(terminal, "%s: the %s took %ju characters in %s", options->path,
             dcb_profile_title(&route->slot->setup.profile),
             (uintmax_t)(route->slot->printer.counts.taken - before.taken),
             duration_text(stats.time).text);
    return true;
}

bool print_file(desk *table, const print_options *options, output *terminal, a3_error *error) {

    print_route route;

    document *in = document_open(options->path, options->raw, error);
    const bool ok = in && route_prepare(&route, table, &options->route, error) &&
                    run_job(&route, in, &options->printout, terminal);
    document_close(in);
    return ok;
}
