/* Why a printer does not print, and which DCB would suit it. */
#include "scp/commands/commands.h"

#include <string.h>

#include "scp/config/dcb_listing.h"
#include "scp/jobs/doctor.h"

enum { BAR_WIDTH = 20 };

static bool find_patient(session *s, const arguments *args, device *dev) {
    active_computer(s);
    if (args->count ? !find_device(s, arg(args, 0), dev)
                    : !find_default_printer_driver(&s->desk.current->config.file, dev, &s->error))
        return false;
    return device_layout(dev) == &dcb_printer_layout ||
           fail(s, "%s is a %s driver, not a parallel printer's", a3_dib_name(dev->dib).text,
                device_kind(dev).text);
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

static bool run_doctor(session *s, const arguments *args) {
    device dev;
    if (!find_patient(s, args, &dev))
        return false;
    doctor_result result;
    const bool ran = doctor_device(s->desk.current, &dev, &result, &s->error);
    const size_t faults = say_findings(&s->out, result.findings);
    if (ran && s->out.json)
        say_json(&s->out, json_pack("{ss sb sO}", "device", a3_dib_name(dev.dib).text, "ok",
                                    !faults, "findings", result.findings));
    else if (ran && result.tried && !faults)
        say(&s->out, "%s prints correctly on the %s\n", a3_dib_name(dev.dib).text,
            dcb_profile_title(&result.tried->profile));
    json_decref(result.findings);
    return ran && (!faults || fail(s, "%s: %zu fault%s found", a3_dib_name(dev.dib).text, faults,
                                   plural(faults)));
}

static double number_of(const json_t *row, const char *key) {
    return json_number_value(json_object_get(row, key));
}

static phrase bar(const json_t *rows, const json_t *row, const char *key) {
    double most = 0;
    for (size_t i = 0; i < json_array_size(rows); i++)
        most = number_of(json_array_get(rows, i), key) > most
                   ? number_of(json_array_get(rows, i), key)
                   : most;
    return phrase_format("%.*s",
                         most > 0 ? (int)(BAR_WIDTH * number_of(row, key) / most + 0.99) : 0,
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

static bool run_tune(session *s, const arguments *args) {
    device dev;
    tune_result result;
    if (!find_patient(s, args, &dev) || !tune_device(s->desk.current, &dev, &result, &s->error))
        return false;
    const uint8_t *dcb = result.dcb;
    set_reply(s, dcb, DCB_PRINTER_SIZE);
    if (s->out.json) {
        say_json(&s->out, json_pack("{ss so so sO}", "device", a3_dib_name(dev.dib).text, "dcb",
                                    json_hex(dcb, DCB_PRINTER_SIZE), "fields",
                                    json_dcb_fields(&dcb_printer_layout, dcb, DCB_PRINTER_SIZE),
                                    "sweep", result.sweep));
    } else {
        say_hex(&s->out, dcb, DCB_PRINTER_SIZE);
        say_dcb_fields(&s->out, &dcb_printer_layout, dcb, DCB_PRINTER_SIZE);
        say_chart(&s->out, result.sweep);
    }
    json_decref(result.sweep);
    if (option(args, "--apply")) {
        memcpy(device_dcb(&dev), dcb, DCB_PRINTER_SIZE);
        config_edited(s);
    }
    return true;
}

const command doctor_commands[] = {
    {"doctor", "[.DEV]", "Try a test job, and say what is wrong and how to mend it",
     "doctor .PRINTER", run_doctor},
    {"tune", "[.DEV] [--apply]", "Derive a DCB for the attached printer",
     "attach 1 ti-810 ack-delay=250us; tune --apply", run_tune},
    {0},
};
