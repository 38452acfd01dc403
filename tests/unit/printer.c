/* The C .PRINTER and the kernel beneath it. */
#include "drivers/printer.h"

#include <string.h>

#include "tests/support/rig.h"

static void finish(rig *r) {
    assert_ok(a3_sos_close(r->sos, 0x81, &r->error), &r->error);
}

static void a_character_takes_58_microseconds(void **state) {
    rig *r = rig_create(&rig_epson);
    (void)state;
    rig_open_printer(r, rig_epson_dcb);
    const a3_time start = r->clock.now;
    rig_write(r, "A");
    const a3_time one = r->clock.now - start;
    rig_write(r, "ABCDEFGHIJK");
    assert_int_equal(r->clock.now - start - 2 * one, 580 * A3_US);
    rig_destroy(r);
}

static void three_lines_cost_three_interrupts(void **state) {
    rig *r = rig_create(&rig_epson);
    (void)state;
    rig_open_printer(r, rig_epson_dcb);
    rig_write(r, "one\r\ntwo\r\nthree\r\n");
    assert_bytes(&r->printed, "one\r", 4); /* the write has returned with the rest buffered */
    a3_clock_run(&r->clock, A3_SECOND);
    assert_bytes(&r->printed, "one\r\ntwo\r\nthree\r\n", 17);
    assert_int_equal(a3_sos_statistics(r->sos).interrupts, 3);
    rig_destroy(r);
}

static void timeout_zero_is_256_polls(void **state) {
    (void)state;
    for (a3_time delay = 2800; delay <= 2820; delay += 20) {
        a3_printer_model slow = rig_epson;
        slow.ack_delay = delay * A3_US;
        rig *r = rig_create(&slow);
        rig_open_printer(r, (const uint8_t[]){0, 0, 0, 0, 0});
        rig_write(r, "AB");
        finish(r);
        assert_int_equal(r->upic.timeouts, delay > 2816 ? 2 : 0);
        rig_destroy(r);
    }
}

static void autolf_drops_only_a_plain_lf_after_cr(void **state) {
    rig *r = rig_create(&rig_epson);
    (void)state;
    rig_open_printer(r, (const uint8_t[]){0xE8, 0xC8, 0x40, 0, 0x0A});
    rig_write(r, "A\r");
    rig_write(r, "\n\nB\x8D\x8A");
    finish(r);
    assert_bytes(&r->printed, "A\r\nB\x8D\x8A", 6);
    rig_destroy(r);
}

static void files_have_sos_reference_numbers(void **state) {
    rig *r = rig_create(&rig_epson);
    uint8_t reference = 0;
    a3_device_info info;
    (void)state;
    rig_open_printer(r, rig_epson_dcb);
    for (int expected = 0x82; expected <= 0x90; expected++) {
        assert_true(a3_sos_open(r->sos, ".PRINTER", &reference, &r->error));
        assert_int_equal(reference, expected);
    }
    assert_false(a3_sos_open(r->sos, ".PRINTER", &reference, &r->error));
    assert_int_equal(r->error.code, 0x41);
    assert_false(a3_sos_request(r->sos, 1, &(a3_request){.kind = A3_REQUEST_OPEN}, &r->error));
    assert_int_equal(r->error.code, 0x24);
    assert_true(a3_sos_newline(r->sos, 0x90, true, '\r', &r->error));
    assert_true(a3_sos_close(r->sos, 0x90, &r->error));
    rig_assert_status(r, 2, "", 1); /* still open */
    assert_false(a3_sos_close(r->sos, 0x90, &r->error));
    assert_int_equal(r->error.code, 0x43);
    assert_false(a3_sos_d_info(r->sos, 2, &info, &r->error));
    assert_int_equal(r->error.code, 0x11);
    rig_destroy(r);
}

static void an_interrupt_without_an_owner_is_system_death(void **state) {
    rig *r = rig_create(&rig_epson);
    uint8_t reference = 0;
    (void)state;
    rig_open_printer(r, rig_epson_dcb);
    rig_write(r, "A");
    finish(r);
    a3_machine_write(&r->machine, 0xC096, 0x80);
    assert_false(a3_sos_open(r->sos, ".PRINTER", &reference, &r->error));
    assert_non_null(strstr(r->error.message, "system death $02"));
    rig_destroy(r);
}

static void plan_fault(rig *r, uint64_t *seed) {
    const a3_fault fault = (a3_fault)(A3_FAULT_FIRST + random_below(seed, 5));
    a3_fault_plan plan = {.duration =
                              1 + random_below(seed, random_below(seed, 2) ? 40000 : 9000000)};
    if (r->printer.faults >> fault & 1)
        return;
    if (random_below(seed, 2))
        plan.after = random_below(seed, 700000);
    else
        plan.after_characters = random_below(seed, 40);
    a3_printer_set_fault(&r->printer, fault, true, plan);
}

/* Faults begin and end at any nanosecond, on lines that the printer may or may not have. */
static void no_fault_loses_or_repeats_a_byte(void **state) {
    (void)state;
    for (uint64_t run = 1; run <= 400; run++) {
        uint64_t seed = run;
        a3_printer_model model = {.buffer = 1 + random_below(&seed, 40),
                                  .ack_delay = random_below(&seed, 200000),
                                  .ack_width = 1 + random_below(&seed, 90000),
                                  .print_time = random_below(&seed, 3000000)};
        model.lines = (uint8_t)(random_below(&seed, 256) & 0xF8);
        model.healthy = (uint8_t)(random_below(&seed, 256) & model.lines);
        rig *r = rig_create(&model);
        rig_open_printer(r, (const uint8_t[]){model.lines, model.healthy, 0,
                                              (uint8_t)random_below(&seed, 8),
                                              (uint8_t)random_below(&seed, 30)});
        uint8_t sent[6000];
        size_t size = 0;
        for (int turn = 0; turn < 20; turn++) {
            const size_t count = random_below(&seed, random_below(&seed, 4) ? 12 : 300);
            for (size_t i = 0; i < count; i++)
                sent[size + i] = random_below(&seed, 8) ? (uint8_t)random_below(&seed, 256) : '\r';
            plan_fault(r, &seed);
            assert_ok(a3_sos_write(r->sos, 0x81, sent + size, count, &r->error), &r->error);
            size += count;
            a3_clock_run(&r->clock, random_below(&seed, 2000000));
        }
        finish(r);
        assert_bytes(&r->printed, sent, size);
        rig_destroy(r);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_character_takes_58_microseconds),
        cmocka_unit_test(three_lines_cost_three_interrupts),
        cmocka_unit_test(timeout_zero_is_256_polls),
        cmocka_unit_test(autolf_drops_only_a_plain_lf_after_cr),
        cmocka_unit_test(files_have_sos_reference_numbers),
        cmocka_unit_test(an_interrupt_without_an_owner_is_system_death),
        cmocka_unit_test(no_fault_loses_or_repeats_a_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
