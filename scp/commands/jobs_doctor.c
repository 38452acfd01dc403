/* Why a printer does not print, and which DCB would suit it. */
#include "scp/commands/commands.h"

#include <string.h>

#include "scp/config/dcb_listing.h"
#include "scp/desk/stats.h"
#include "scp/jobs/diagnosis.h"

enum { BAR_WIDTH = 20 };

static bool has_printer(const bay *slot) {
    return slot->setup.has_printer && slot->setup.card == CARD_UPIC;
}

/* The slot to try: the driver's own, or else one that has a printer. 0 if there is none. */
static uint8_t check_desk(const computer *host, const device *dev, json_t *findings) {
    const a3_device_name name = a3_dib_name(dev->dib);
    const uint8_t own = device_card_slot(dev);
    uint8_t slot = own;
    if (!a3_dib_active(dev->dib))
        add_finding(findings, true, "inactive",
                    dcb_format("the driver is inactive, so SOS does not load it"),
                    dcb_format("activate %s", name.text).text);
    for (uint8_t other = 1; other <= A3_APPLE3_SLOTS && !has_printer(&host->bays[slot]); other++)
        slot = has_printer(&host->bays[other]) ? other : slot;
    if (!has_printer(&host->bays[slot])) {
        add_finding(
            findings, true, "slot", dcb_format("no slot has a UPIC with a printer on it"),
            dcb_format(host->bays[own].setup.has_printer ? "card %u upic" : "attach %u epson-mx80",
                       own ? own : 1)
                .text);
        return 0;
    }
    if (slot != own)
        add_finding(
            findings, true, "slot",
            dcb_format("wrong slot: the driver looks in slot %u, and the printer is in slot %u",
                       device_slot(dev), slot),
            dcb_format("slot %s %u", name.text, slot).text);
    for (a3_fault fault = A3_FAULT_CHECK; fault <= A3_FAULT_POWER_OFF; fault++)
        if (host->bays[slot].printer.faults >> fault & 1)
            add_finding(findings, true, "printer",
                        dcb_format("the printer has a fault now: %s", a3_fault_name(fault)),
                        dcb_format("fault %s off --slot %u", a3_fault_name(fault), slot).text);
    return slot;
}

static bool find_patient(session *s, const arguments *args, device *dev) {
    active_computer(s);
    if (args->count ? !find_device(s, arg(args, 0), dev) : !find_default_printer_driver(s, dev))
        return false;
    return device_layout(dev) == &dcb_printer_layout ||
           fail(s, "%s is a %s driver, not a parallel printer's", a3_dib_name(dev->dib).text,
                device_kind(dev).text);
}

static bool run_trials(session *s, const device *dev, diagnosis *work, bool derive) {
    static const uint8_t plainest[DCB_PRINTER_SIZE] = {0, 0, 0, 0, 0x0A};
    work->test = trial_create(dev, &s->desk.current->bays[work->slot].setup, &s->error);
    if (!work->test)
        return false;
    if (derive)
        memcpy(device_dcb(&work->test->dev), plainest, sizeof plainest);
    if (diagnose(work, derive) && !interrupted)
        return true;
    s->error = work->test->error;
    return false;
}

static size_t say_findings(output *out, const json_t *findings) {
    size_t faults = 0;
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        faults += strcmp(json_member(finding, "level"), "fault") == 0;
        if (!out->json)
            say(out, "%s: %s\n", json_member(finding, "level"), json_member(finding, "message"));
        if (!out->json && json_member(finding, "fix")[0])
            say(out, "  fix: %s\n", json_member(finding, "fix"));
    }
    return faults;
}

static void end_diagnosis(diagnosis *work) {
    if (work->test)
        trial_destroy(work->test);
    json_decref(work->findings);
}

static bool run_doctor(session *s, const arguments *args) {
    device dev;
    if (!find_patient(s, args, &dev))
        return false;
    diagnosis work = {.findings = json_array()};
    work.slot = check_desk(s->desk.current, &dev, work.findings);
    const bool ran = !work.slot || run_trials(s, &dev, &work, false);
    const size_t faults = say_findings(&s->out, work.findings);
    if (ran && s->out.json)
        say_json(&s->out, json_pack("{ss sb sO}", "device", a3_dib_name(dev.dib).text, "ok",
                                    !faults, "findings", work.findings));
    else if (ran && work.test && !faults)
        say(&s->out, "%s prints correctly on the %s\n", a3_dib_name(dev.dib).text,
            dcb_profile_title(&work.test->slot->setup.profile));
    end_diagnosis(&work);
    return ran && (!faults || fail(s, "%s: %zu fault%s found", a3_dib_name(dev.dib).text, faults,
                                   plural(faults)));
}

static json_t *sweep(trial *test) {
    static const unsigned steps[] = {1, 2, 5, 10, 20, 45, 90, 128, 192, 256};
    uint8_t *timeout = device_dcb(&test->dev) + DCB_TIMEOUT;
    const unsigned chosen = *timeout ? *timeout : 256;
    json_t *rows = json_array();
    for (unsigned polls = 1, step = 0; polls <= 256; polls++) {
        job_view job;
        const bool listed = polls == steps[step];
        step += listed && polls < 256;
        *timeout = (uint8_t)polls;
        if ((listed || polls == chosen) && trial_print(test, &job))
            json_add(rows, json_pack("{so so so sf sb}", "timeout", json_hex(timeout, 1), "time_us",
                                     json_count(dcb_timeout_time(*timeout) / A3_US), "interrupts",
                                     json_count(job.stats.interrupts), "cpu_percent",
                                     stat_value(&job.stats, STAT_CPU), "chosen", polls == chosen));
    }
    *timeout = (uint8_t)chosen;
    return rows;
}

static double number_of(const json_t *row, const char *key) {
    return json_number_value(json_object_get(row, key));
}

static dcb_text bar(const json_t *rows, const json_t *row, const char *key) {
    double most = 0;
    for (size_t i = 0; i < json_array_size(rows); i++)
        most = number_of(json_array_get(rows, i), key) > most
                   ? number_of(json_array_get(rows, i), key)
                   : most;
    return dcb_format("%.*s", most > 0 ? (int)(BAR_WIDTH * number_of(row, key) / most + 0.99) : 0,
                      "####################");
}

static void say_chart(output *out, const json_t *rows) {
    say(out, "\n%-12s %-26s %s\n", "TIMEOUT", "INTERRUPTS, THREE LINES", "CPU");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        say(out, "%c%s %5.0fus  %3.0f %-20s   %6.2f%% %s\n",
            json_is_true(json_object_get(row, "chosen")) ? '>' : ' ', json_member(row, "timeout"),
            number_of(row, "time_us"), number_of(row, "interrupts"),
            bar(rows, row, "interrupts").text, number_of(row, "cpu_percent"),
            bar(rows, row, "cpu_percent").text);
    }
}

/* What no DCB can mend is left: a fault without a `set` for its fix. */
static bool check_tunable(session *s, const json_t *findings) {
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        const char *fix = json_member(finding, "fix"), *check = json_member(finding, "check");
        if (strcmp(json_member(finding, "level"), "fault") == 0 && strncmp(fix, "set ", 4) != 0)
            return fail(s, "no DCB will do: %s%s%s", json_member(finding, "message"),
                        fix[0] ? "; try: " : "", fix);
        if (strcmp(check, "timeout") == 0 && !fix[0])
            warn("%s", json_member(finding, "message"));
    }
    return true;
}

static bool run_tune(session *s, const arguments *args) {
    device dev;
    if (!find_patient(s, args, &dev))
        return false;
    const a3_device_name name = a3_dib_name(dev.dib);
    diagnosis work = {.slot = device_card_slot(&dev), .findings = json_array()};
    const bool ok = (has_printer(&s->desk.current->bays[work.slot]) ||
                     fail(s, "%s's slot has no UPIC with a printer; 'attach' the one to tune for",
                          name.text)) &&
                    run_trials(s, &dev, &work, true) && check_tunable(s, work.findings);
    if (ok) {
        const uint8_t *dcb = device_dcb(&work.test->dev);
        json_t *rows = sweep(work.test);
        set_reply(s, dcb, DCB_PRINTER_SIZE);
        if (s->out.json) {
            say_json(&s->out, json_pack("{ss so so sO}", "device", name.text, "dcb",
                                        json_hex(dcb, DCB_PRINTER_SIZE), "fields",
                                        json_dcb_fields(&dcb_printer_layout, dcb, DCB_PRINTER_SIZE),
                                        "sweep", rows));
        } else {
            say_hex(&s->out, dcb, DCB_PRINTER_SIZE);
            say_dcb_fields(&s->out, &dcb_printer_layout, dcb, DCB_PRINTER_SIZE);
            say_chart(&s->out, rows);
        }
        json_decref(rows);
        if (option(args, "--apply")) {
            memcpy(device_dcb(&dev), dcb, DCB_PRINTER_SIZE);
            config_edited(s);
        }
    }
    end_diagnosis(&work);
    return ok;
}

const command doctor_commands[] = {
    {"doctor", "[.DEV]", "Try a test job, and say what is wrong and how to mend it",
     "doctor .PRINTER", run_doctor},
    {"tune", "[.DEV] [--apply]", "Derive a DCB for the attached printer",
     "attach 1 ti-810 ack-delay=250us; tune --apply", run_tune},
    {0},
};
