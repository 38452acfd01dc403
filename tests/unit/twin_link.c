/* The 6502 .PARALLEL against the C one. Each pairing gets the same requests, and must give the
 * replies of two C drivers. None waits for the other machine's program, as 6502 code would for
 * ever. */
#include <string.h>

#include "drivers/parallel.h"
#include "drivers/twins.h"
#include "sos/hw/cable.h"
#include "sos/hw/upic.h"
#include "sos/kernel/call.h"
#include "sos/kernel/host.h"
#include "tests/support/testing.h"

typedef struct {
    a3_machine machine;
    a3_upic upic;
    a3_sos *sos;
    const a3_clock *clock;
    a3_time ready_at, data_at, strobe_at, arrived_at;
    a3_pins pins;
    bool timed;
} station;

typedef struct {
    a3_clock clock;
    station ends[2];
    uint64_t seed;
    uint8_t ctrlwrd;
    a3_bytes replies;
    a3_error error;
} pair;

static void no_violation(void *context, const char *driver, const char *message) {
    (void)context;
    fail_msg("%s: %s", driver, message);
}

/* Figures 5-2 and 5-3, for positive signals. */
static void check_times(void *context) {
    station *end = context;
    const a3_pins pins = a3_port_levels(&end->upic.card.port), rose = pins & ~end->pins,
                  fell = ~pins & end->pins;
    const a3_time now = end->clock->now;
    end->pins = pins;
    if (rose & A3_PIN(A3_UPIC_PIN_ACK))
        end->ready_at = now;
    if (rose & A3_PIN(A3_UPIC_PIN_READY_ACK))
        end->arrived_at = now;
    if ((rose | fell) >> A3_UPIC_PIN_PORTB & 0xFF)
        end->data_at = now;
    if (rose & A3_PIN(A3_UPIC_PIN_PORTA))
        end->strobe_at = now;
    if (!end->timed)
        return;
    if ((rose & A3_PIN(A3_UPIC_PIN_PORTA)) && end->data_at > end->ready_at) {
        assert_true(end->data_at - end->ready_at >= 44 * A3_US);
        assert_int_equal(now - end->data_at, 13 * A3_US);
    }
    if (fell & A3_PIN(A3_UPIC_PIN_PORTA))
        assert_int_equal(now - end->strobe_at, 8 * A3_US);
    if (rose & A3_PIN(A3_UPIC_PIN_READY))
        assert_true(now - end->arrived_at >= 43 * A3_US);
}

static void start(pair *p, station *end, bool twin) {
    static const a3_host_hooks hooks = {.violation = no_violation};
    const uint8_t slot = (uint8_t)(1 + random_below(&p->seed, 4));
    a3_module module;
    a3_machine_init(&end->machine, &p->clock);
    a3_upic_init(&end->upic, &p->clock);
    a3_machine_insert(&end->machine, slot, &end->upic.card);
    end->sos = a3_sos_create(&end->machine);
    end->clock = &p->clock;
    end->upic.card.port.probe = check_times;
    end->upic.card.port.probe_context = end;
    assert_ok(end->sos && a3_parallel_twin(&module, &p->error), &p->error);
    module.code.data[A3_DIB_SLOT] = slot;
    module.code.data[A3_DIB_DCB + A3_LFREM] = random_below(&p->seed, 2) ? 0x40 : 0;
    module.code.data[A3_DIB_DCB + A3_PARALLEL_CTRLWRD] = p->ctrlwrd;
    assert_ok(twin ? a3_host_load(a3_host_create(end->sos, &hooks), &module, &p->error)
                   : a3_parallel_driver_install(end->sos, module.code.data, &p->error),
              &p->error);
    a3_module_free(&module);
}

static void settle(pair *p) {
    while (a3_clock_step(&p->clock))
        continue;
}

/* Records the result and the reply. */
static a3_list ask(pair *p, const station *end, a3_request request) {
    a3_list reply = {0};
    const bool answers = request.kind == A3_REQUEST_READ || request.kind == A3_REQUEST_STATUS;
    request.data = answers ? reply.bytes : request.data;
    if (!a3_sos_request(end->sos, 1, &request, &p->error) && p->error.code > A3_SOS_LAST)
        fail_msg("%s", p->error.message);
    reply.size = answers ? request.done : 0;
    assert_true(a3_bytes_append_word(&p->replies, request.result, &p->error) &&
                a3_bytes_append_word(&p->replies, reply.size, &p->error) &&
                a3_bytes_append(&p->replies, reply.bytes, reply.size, &p->error));
    return reply;
}

static a3_list status(pair *p, const station *end, uint8_t code) {
    settle(p);
    return ask(p, end, (a3_request){.kind = A3_REQUEST_STATUS, .code = code});
}

static void fill(pair *p, uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        bytes[i] = random_below(&p->seed, 3) ? (uint8_t)random_below(&p->seed, 256)
                                             : (uint8_t) "\r\n"[random_below(&p->seed, 2)];
}

static void act(pair *p) {
    const station *end = &p->ends[random_below(&p->seed, 2)];
    const a3_list levels = status(p, end, 3);
    uint8_t bytes[255] = {3, random_below(&p->seed, 2) ? 0x40 : 0,
                          random_below(&p->seed, 2) ? 0x40 : 0, p->ctrlwrd};
    const uint8_t code = (uint8_t)random_below(&p->seed, 5);
    size_t size = 0;
    switch (random_below(&p->seed, 7)) {
    case 0:
    case 1:
        fill(p, bytes, size = random_below(&p->seed, 256U - levels.bytes[2]));
        ask(p, end, (a3_request){.kind = A3_REQUEST_WRITE, .data = bytes, .size = size});
        break;
    case 2:
    case 3: /* under IMREAD it may ask for more than is there, unless more is on its way */
        size = (status(p, end, 1).bytes[1 + A3_IMREAD] && levels.bytes[6] < 255) ? 255
                                                                                 : levels.bytes[6];
        ask(p, end,
            (a3_request){.kind = A3_REQUEST_READ,
                         .size = random_below(&p->seed, (uint32_t)size + 1)});
        break;
    case 4:
        if (code == 2) {
            bytes[0] = random_below(&p->seed, 2) ? 0xFF : 0;
            bytes[1] = '\r';
        }
        if (code || !status(p, &p->ends[end == p->ends], 3).bytes[2])
            ask(p, end,
                (a3_request){.kind = A3_REQUEST_CONTROL, .code = code, .data = bytes, .size = 4});
        if (!code) /* which ends its silence */
            ask(p, end, (a3_request){.kind = A3_REQUEST_READ});
        break;
    case 5: status(p, end, code); break;
    default:
        if (!code && !levels.bytes[2]) {
            ask(p, end, (a3_request){.kind = A3_REQUEST_CLOSE});
            status(p, end, 1);
        }
        ask(p, end, (a3_request){.kind = A3_REQUEST_OPEN});
    }
}

static void begin(pair *p, uint64_t seed, int twins) {
    *p = (pair){.seed = seed, .ctrlwrd = seed % 2 ? 0x00 : 0x18};
    a3_clock_init(&p->clock);
    for (int i = 0; i < 2; i++)
        start(p, &p->ends[i], i < twins);
    a3_link_plug(&p->ends[0].upic.card.port, &p->ends[1].upic.card.port);
    for (int i = 0; i < 2; i++)
        ask(p, &p->ends[i], (a3_request){.kind = A3_REQUEST_OPEN});
}

static void end_pair(pair *p) {
    for (int i = 0; i < 2; i++) {
        p->ends[i].timed = false;
        a3_sos_destroy(p->ends[i].sos);
    }
    a3_bytes_free(&p->replies);
}

static void all_three_pairings_agree(void **state) {
    (void)state;
    for (uint64_t run = 1; run <= 60; run++) {
        pair pairs[3];
        for (int twins = 0; twins < 3; twins++) {
            begin(&pairs[twins], run, twins);
            for (int turn = 0; turn < 60; turn++)
                act(&pairs[twins]);
            assert_bytes(&pairs[twins].replies, pairs[0].replies.data, pairs[0].replies.size);
        }
        for (int twins = 0; twins < 3; twins++)
            end_pair(&pairs[twins]);
    }
}

/* Both write at once, each at a random moment, and then one sends more than the buffers hold. */
static void long_transfers_keep_their_bytes_and_times(void **state) {
    (void)state;
    for (uint64_t run = 1; run <= 60; run++) {
        uint8_t sent[2][1500], arrived[1500];
        pair p;
        begin(&p, run, (int)(run % 3));
        for (int i = 0; i < 2; i++) {
            ask(&p, &p.ends[i],
                (a3_request){.kind = A3_REQUEST_CONTROL,
                             .code = 1,
                             .data = (uint8_t[]){3, 0, 0, p.ctrlwrd},
                             .size = 4});
            p.ends[i].timed = !p.ctrlwrd;
        }
        const size_t first = random_below(&p.seed, 2),
                     sizes[2] = {sizeof arrived, random_below(&p.seed, 256)};
        for (size_t i = 2; i-- > 0;) {
            fill(&p, sent[i], sizes[i]);
            a3_call_release(a3_call_start(
                p.ends[first ^ i].sos, 1,
                &(a3_request){.kind = A3_REQUEST_WRITE, .data = sent[i], .size = sizes[i]},
                &p.error));
            a3_clock_run(&p.clock, random_below(&p.seed, 9000000));
        }
        for (size_t i = 0; i < 2; i++) {
            a3_request read = {.kind = A3_REQUEST_READ, .data = arrived, .size = sizes[i]};
            assert_ok(a3_sos_request(p.ends[first ^ i ^ 1].sos, 1, &read, &p.error), &p.error);
            assert_bytes(&(a3_bytes){arrived, read.done, read.done}, sent[i], sizes[i]);
        }
        end_pair(&p);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(all_three_pairings_agree),
                                       cmocka_unit_test(long_transfers_keep_their_bytes_and_times)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
