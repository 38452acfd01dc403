/* Two machines on one cable, under random mixes of requests. */
#include <stdlib.h>

#include "drivers/parallel.h"
#include "sos/hw/cable.h"
#include "sos/hw/upic.h"
#include "sos/kernel/call.h"
#include "tests/support/testing.h"

typedef struct {
    a3_machine machine;
    a3_upic upic;
    a3_sos *sos;
    a3_bytes sent, received;
    a3_call *read;
} station;

typedef struct {
    a3_clock clock;
    station ends[2];
    uint64_t seed;
    uint8_t ctrlwrd;
    a3_error error;
} pair;

static void start(pair *p, station *end) {
    uint8_t dib[A3_DIB_DCB + A3_PARALLEL_DCB_SIZE], reference = 0;
    a3_parallel_driver_dib(dib, (const uint8_t[]){0, 0, p->ctrlwrd});
    end->sos = a3_sos_create(&end->machine);
    assert_non_null(end->sos);
    assert_ok(a3_parallel_driver_install(end->sos, dib, &p->error) &&
                  a3_sos_open(end->sos, ".PARALLEL", &reference, &p->error),
              &p->error);
}

static void write_some(pair *p, station *end) {
    uint8_t bytes[700];
    const size_t size = random_below(&p->seed, random_below(&p->seed, 3) ? 10 : sizeof bytes);
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)random_below(&p->seed, 256);
    assert_true(a3_bytes_append(&end->sent, bytes, size, &p->error));
    if (random_below(&p->seed, 2)) { /* left to go on by itself */
        a3_call_release(a3_call_start(
            end->sos, 1, &(a3_request){.kind = A3_REQUEST_WRITE, .data = bytes, .size = size},
            &p->error));
    } else if (!a3_sos_write(end->sos, 0x81, bytes, size, &p->error)) {
        assert_int_equal(p->error.code, A3_STALLED);
    }
}

/* Collects the read that was left going, and leaves another. Returns how much it had. */
static size_t read_some(pair *p, station *end, size_t size) {
    size_t done = 0;
    if (end->read) {
        if (!a3_call_wait(end->read, &p->error))
            assert_int_equal(p->error.code, A3_STALLED);
        done = a3_call_request(end->read)->done;
        assert_true(
            a3_bytes_append(&end->received, a3_call_request(end->read)->data, done, &p->error));
        a3_call_release(end->read);
    }
    end->read = size
                    ? a3_call_start(end->sos, 1,
                                    &(a3_request){.kind = A3_REQUEST_READ, .size = size}, &p->error)
                    : NULL;
    return done;
}

static void act(pair *p) {
    station *end = &p->ends[random_below(&p->seed, 2)];
    a3_list list = {{3, 0, random_below(&p->seed, 2) ? 0x40 : 0, p->ctrlwrd}, 4};
    switch (random_below(&p->seed, 9)) {
    case 0:
    case 1: write_some(p, end); break;
    case 2:
    case 3: read_some(p, end, 1 + random_below(&p->seed, 400)); break;
    case 4: assert_true(a3_sos_d_control(end->sos, 1, 1, &list, &p->error)); break;
    case 5:
        assert_true(a3_sos_newline(end->sos, 0x81, random_below(&p->seed, 2),
                                   (uint8_t)random_below(&p->seed, 256), &p->error));
        break;
    case 6:
        assert_true(a3_sos_d_status(end->sos, 1, 3, &list, &p->error));
        assert_int_equal(list.size, 8);
        break;
    default: a3_clock_run(&p->clock, random_below(&p->seed, 9000000));
    }
}

static void drain(pair *p, station *end) {
    assert_true(a3_sos_d_control(end->sos, 1, 1, &(a3_list){{3, 0, 0, p->ctrlwrd}, 4}, &p->error));
    read_some(p, end, 999);
    while (read_some(p, end, 999))
        continue;
    read_some(p, end, 0);
}

static void no_byte_is_lost_or_repeated(void **state) {
    (void)state;
    for (uint64_t run = 1; run <= 200; run++) {
        pair p = {.seed = run, .ctrlwrd = run % 2 ? 0x00 : 0x18};
        a3_clock_init(&p.clock);
        for (int i = 0; i < 2; i++) {
            a3_machine_init(&p.ends[i].machine, &p.clock);
            a3_upic_init(&p.ends[i].upic, &p.clock);
            a3_machine_insert(&p.ends[i].machine, 2, &p.ends[i].upic.card);
        }
        a3_link_plug(&p.ends[0].upic.card.port, &p.ends[1].upic.card.port);
        start(&p, &p.ends[0]);
        write_some(&p, &p.ends[0]); /* before the other has even booted */
        a3_clock_run(&p.clock, A3_MS);
        start(&p, &p.ends[1]);
        for (int turn = 0; turn < 80; turn++)
            act(&p);
        for (int i = 0; i < 2; i++) {
            drain(&p, &p.ends[i]);
            assert_bytes(&p.ends[i].received, p.ends[1 - i].sent.data, p.ends[1 - i].sent.size);
        }
        for (int i = 0; i < 2; i++) {
            a3_sos_destroy(p.ends[i].sos);
            a3_bytes_free(&p.ends[i].sent);
            a3_bytes_free(&p.ends[i].received);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_byte_is_lost_or_repeated)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
