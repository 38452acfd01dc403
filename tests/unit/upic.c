/* The card against chapter 6 and Table 5-1, with the test holding the other end of each pin. */
#include "sos/hw/upic.h"
#include "tests/support/testing.h"

typedef struct {
    a3_clock clock;
    a3_upic upic;
} bench;

static int set_up(void **state) {
    static bench b;
    a3_clock_init(&b.clock);
    a3_upic_init(&b.upic, &b.clock);
    *state = &b;
    return 0;
}

static bool pin(const bench *b, uint8_t number) {
    return a3_port_level(&b->upic.card.port, number);
}

static void set_pin(bench *b, uint8_t number, bool high) {
    a3_port_sense(&b->upic.card.port, A3_PIN(number), high ? A3_PIN(number) : 0);
}

static uint8_t status(bench *b) {
    return a3_upic_read(&b->upic, A3_UPIC_STATUS);
}

static void ports_reach_their_pins(void **state) {
    static const uint8_t inputs[8] = {13, 14, 15, 16, 17, 19, 28, 29};
    bench *b = *state;
    assert_int_equal(a3_upic_read(&b->upic, A3_UPIC_READB), 0xFF);
    for (uint8_t bit = 0; bit < 8; bit++) {
        a3_upic_write(&b->upic, A3_UPIC_PORTA, (uint8_t)(1 << bit));
        a3_upic_write(&b->upic, A3_UPIC_PORTB, (uint8_t) ~(1 << bit));
        for (uint8_t other = 0; other < 8; other++) {
            assert_int_equal(pin(b, (uint8_t)(20 + other)), other == bit);
            assert_int_equal(pin(b, (uint8_t)(1 + other)), other != bit);
        }
        set_pin(b, inputs[bit], false);
        assert_int_equal(a3_upic_read(&b->upic, A3_UPIC_READB), 0xFF ^ (1 << bit));
        set_pin(b, inputs[bit], true);
    }
}

static void strobe_has_each_width_and_polarity(void **state) {
    static const a3_time microseconds[8] = {3, 1, 7, 5, 11, 9, 15, 13};
    bench *b = *state;
    for (uint8_t i = 0; i < 16; i++) {
        const bool positive = i >= 8;
        a3_upic_write(&b->upic, A3_UPIC_CTRLREG, (uint8_t)(i % 8 | (positive ? 0x20 : 0)));
        assert_int_equal(pin(b, 18), !positive);
        a3_upic_write(&b->upic, A3_UPIC_STROBE, 0);
        a3_clock_run(&b->clock, microseconds[i % 8] * A3_US - 1);
        assert_int_equal(pin(b, 18), positive);
        a3_clock_run(&b->clock, 1);
        assert_int_equal(pin(b, 18), !positive);
    }
}

static void acknowledge_latches_on_its_trailing_edge(void **state) {
    bench *b = *state;
    for (int positive = 0; positive < 2; positive++) {
        a3_upic_write(&b->upic, A3_UPIC_CTRLREG, positive ? 0x88 : 0x80);
        set_pin(b, 12, !positive);
        a3_upic_write(&b->upic, A3_UPIC_CLEAR, 0);
        set_pin(b, 12, positive);
        assert_int_equal(status(b), 0x01);
        assert_false(b->upic.card.irq);
        set_pin(b, 12, !positive);
        assert_int_equal(status(b), 0x80);
        assert_true(b->upic.card.irq);
        a3_upic_write(&b->upic, A3_UPIC_STROBE, 0);
        assert_int_equal(status(b), 0x00);
        assert_false(b->upic.card.irq);
    }
}

static void data_ready_is_cleared_by_its_acknowledge(void **state) {
    bench *b = *state;
    assert_true(pin(b, 33)); /* negative, and not asserted */
    a3_upic_write(&b->upic, A3_UPIC_CTRLREG, 0x10);
    assert_false(pin(b, 33));
    a3_upic_read(&b->upic, A3_UPIC_DATARDY);
    assert_true(pin(b, 33));
    set_pin(b, 38, false);
    assert_int_equal(status(b), 0x00);
    set_pin(b, 38, true);
    assert_int_equal(status(b), 0x40);
    assert_false(pin(b, 33));
    assert_false(b->upic.card.irq);
    a3_upic_write(&b->upic, A3_UPIC_CTRLREG, 0x50);
    assert_true(b->upic.card.irq);
    a3_upic_write(&b->upic, A3_UPIC_DATARDY, 0);
    assert_int_equal(status(b), 0x00);
    assert_false(b->upic.card.irq);
}

static bool write_strobes(bench *b) {
    a3_upic_write(&b->upic, A3_UPIC_PORTA, 'A');
    a3_clock_run(&b->clock, 2 * A3_US);
    const bool strobed = !pin(b, 18);
    a3_clock_run(&b->clock, A3_MS);
    return strobed;
}

static void autostrobe_lasts_from_rom_access_to_clear(void **state) {
    bench *b = *state;
    assert_false(write_strobes(b));
    assert_true(a3_upic_type.select(&b->upic.card));
    assert_true(write_strobes(b));
    assert_false(a3_upic_type.select(&b->upic.card)); /* unacknowledged */
    a3_upic_read(&b->upic, A3_UPIC_CLEAR);
    assert_false(write_strobes(b));
}

static void reset_clears_the_control_register(void **state) {
    bench *b = *state;
    a3_upic_write(&b->upic, A3_UPIC_CTRLREG, 0xFE);
    a3_upic_write(&b->upic, A3_UPIC_STROBE, 0);
    a3_upic_reset(&b->upic);
    assert_true(pin(b, 18));
    assert_int_equal(status(b), 0);
    assert_false(b->upic.card.irq);
    assert_null(b->clock.first);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(ports_reach_their_pins, set_up),
        cmocka_unit_test_setup(strobe_has_each_width_and_polarity, set_up),
        cmocka_unit_test_setup(acknowledge_latches_on_its_trailing_edge, set_up),
        cmocka_unit_test_setup(data_ready_is_cleared_by_its_acknowledge, set_up),
        cmocka_unit_test_setup(autostrobe_lasts_from_rom_access_to_clear, set_up),
        cmocka_unit_test_setup(reset_clears_the_control_register, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
