#include "scp/jobs/doctor.h"

#include <string.h>

#include "scp/desk/stats.h"
#include "scp/io/signals.h"
#include "scp/jobs/diagnosis.h"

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
                    phrase_format("the driver is inactive, so SOS does not load it"),
                    phrase_format("activate %s", name.text).text);
    for (uint8_t other = 1; other <= A3_APPLE3_SLOTS && !has_printer(&host->bays[slot]); other++)
        slot = has_printer(&host->bays[other]) ? other : slot;
    if (!has_printer(&host->bays[slot])) {
        add_finding(findings, true, "slot",
                    phrase_format("no slot has a UPIC with a printer on it"),
                    phrase_format(host->bays[own].setup.has_printer ? "card %u upic"
                                                                    : "attach %u epson-mx80",
                                  own ? own : 1)
                        .text);
        return 0;
    }
    if (slot != own)
        add_finding(
            findings, true, "slot",
            phrase_format("wrong slot: the driver looks in slot %u, and the printer is in slot %u",
                          device_slot(dev), slot),
            phrase_format("slot %s %u", name.text, slot).text);
    for (a3_fault fault = A3_FAULT_CHECK; fault <= A3_FAULT_POWER_OFF; fault++)
        if (host->bays[slot].printer.faults >> fault & 1)
            add_finding(findings, true, "printer",
                        phrase_format("the printer has a fault now: %s", a3_fault_name(fault)),
                        phrase_format("fault %s off --slot %u", a3_fault_name(fault), slot).text);
    return slot;
}

static bool run_trials(const bay_setup *setup, const device *dev, diagnosis *work, bool derive,
                       a3_error *error) {
    static const uint8_t plainest[DCB_PRINTER_SIZE] = {0, 0, 0, 0, 0x0A};
    work->test = trial_create(dev, setup, error);
    if (!work->test)
        return false;
    if (derive)
        memcpy(device_dcb(&work->test->dev), plainest, sizeof plainest);
    if (diagnose(work, derive) && !interrupted)
        return true;
    *error = work->test->error;
    return false;
}

bool doctor_device(const computer *host, const device *dev, doctor_result *result,
                   a3_error *error) {
    diagnosis work = {.findings = json_array()};
    work.slot = check_desk(host, dev, work.findings);
    *result = (doctor_result){work.findings, work.slot ? &host->bays[work.slot].setup : NULL};
    const bool ok = !result->tried || run_trials(result->tried, dev, &work, false, error);
    if (work.test)
        trial_destroy(work.test);
    return ok;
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

/* What no DCB can mend is left: a fault without a `set` for its fix. */
static bool check_tunable(const json_t *findings, a3_error *error) {
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        const char *fix = json_member(finding, "fix"), *check = json_member(finding, "check");
        if (strcmp(json_member(finding, "level"), "fault") == 0 && strncmp(fix, "set ", 4) != 0)
            return a3_fail(error, "no DCB will do: %s%s%s", json_member(finding, "message"),
                           fix[0] ? "; try: " : "", fix);
        if (strcmp(check, "timeout") == 0 && !fix[0])
            warn("%s", json_member(finding, "message"));
    }
    return true;
}

bool tune_device(const computer *host, const device *dev, tune_result *result, a3_error *error) {
    diagnosis work = {.slot = device_card_slot(dev), .findings = json_array()};
    const bay *slot = &host->bays[work.slot];
    const bool ok =
        (has_printer(slot) ||
         a3_fail(error, "%s's slot has no UPIC with a printer; 'attach' the one to tune for",
                 a3_dib_name(dev->dib).text)) &&
        run_trials(&slot->setup, dev, &work, true, error) && check_tunable(work.findings, error);
    if (ok) {
        memcpy(result->dcb, device_dcb(&work.test->dev), sizeof result->dcb);
        result->sweep = sweep(work.test);
    }
    if (work.test)
        trial_destroy(work.test);
    json_decref(work.findings);
    return ok;
}
