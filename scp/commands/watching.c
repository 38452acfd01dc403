/* What has happened on the desk since the boot. */
#include "scp/commands/commands.h"

#include <stdlib.h>

#include "scp/measure.h"
#include "scp/printout.h"

enum { SHOWN_LIMIT = 1 << 20 };

static bool run_stats(session *s, const arguments *args) {
    const computer_stats stats = computer_statistics(s->desk.current);
    (void)args;
    if (s->out.json)
        say_json(&s->out, json_stats(&stats));
    for (size_t i = 0; !s->out.json && i <= STAT_CPU; i++)
        say(&s->out, "%-11s %s\n", dcb_choice(STAT_NAMES, i).text, stat_text(&stats, i).text);
    return true;
}

static bool replay(session *s, const bay *slot, const arguments *args, bool raw) {
    printout *out = printout_open(s, arg(args, 0), &slot->figures, raw, args);
    uint8_t bytes[1 << 14];
    size_t got = 1;
    bool ok = out;
    for (uint64_t at = 0; ok && got && !interrupted; at += got) {
        ok = spool_read(&slot->received, at, bytes, sizeof bytes, &got, &s->error) &&
             printout_check(out);
        for (size_t i = 0; ok && i < got; i++)
            printout_put(out, bytes[i]);
    }
    return out && printout_close(out, ok && !interrupted, NULL);
}

static bool run_received(session *s, const arguments *args) {
    const bay *slot = printer_bay(s, args);
    if (!slot || args->count)
        return slot && replay(s, slot, args, true);
    const uint64_t size = spool_size(&slot->received);
    if (size > SHOWN_LIMIT)
        return fail(s, "the printer has taken %ju bytes, too many to show; name a file",
                    (uintmax_t)size);
    uint8_t *bytes = allocate((size_t)size);
    size_t got = 0;
    bool ok = true;
    for (size_t at = 0; ok && at < size; at += got)
        ok = spool_read(&slot->received, at, bytes + at, (size_t)size - at, &got, &s->error);
    char *text = quote(bytes, (size_t)size);
    set_reply(s, bytes, (size_t)size);
    if (ok && s->out.json)
        say_json(&s->out, json_reply(bytes, (size_t)size));
    else if (ok)
        say(&s->out, "%s\n", text);
    free(text);
    free(bytes);
    return ok;
}

static bool run_paper(session *s, const arguments *args) {
    const bay *slot = printer_bay(s, args);
    return slot && replay(s, slot, args, false);
}

const command watching_commands[] = {
    {"stats", "", "Count characters, interrupts, time and CPU share since the boot",
     "print letter.txt; stats", run_stats},
    {"received", "[FILE] [--slot SLOT]", "Show or save the bytes that the printer has taken",
     "print letter.txt; received letter.prn", run_received},
    {"paper", "[FILE] [--slot SLOT]", "Show or save what is on the paper",
     "print letter.txt; paper page.txt", run_paper},
    {0},
};
