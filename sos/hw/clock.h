/* Virtual time and its event queue.
 *
 * A timer lives inside the part that owns it. The clock jumps from one timer to the next; timers
 * due at the same instant fire in the order they were started. A zeroed a3_clock is not ready:
 * call a3_clock_init.
 */
#ifndef A3_SOS_HW_CLOCK_H
#define A3_SOS_HW_CLOCK_H

#include <signal.h>
#include <stdbool.h>
#include <stdint.h>

#include "sos/linkage.h"

A3_BEGIN_C

typedef uint64_t a3_time; /* nanoseconds */

#define A3_US UINT64_C(1000)
#define A3_MS (1000 * A3_US)
#define A3_SECOND (1000 * A3_MS)
/* Time ends after about 292 years, so that the sum of two times never wraps. */
#define A3_FOREVER ((a3_time)INT64_MAX)

typedef struct a3_timer {
    a3_time due;
    struct a3_timer *next;
    void (*fire)(void *context);
    void *context;
    bool running;
} a3_timer;

typedef struct {
    a3_time now;
    a3_time limit; /* nothing later than this happens in the present run */
    a3_timer *first;
    const volatile sig_atomic_t *cancel; /* optional: a signal handler sets it to end a run */
} a3_clock;

void a3_clock_init(a3_clock *clock);
void a3_timer_init(a3_timer *timer, void (*fire)(void *context), void *context);
/* Restarts the timer if it is running. */
void a3_timer_start(a3_clock *clock, a3_timer *timer, a3_time delay);
void a3_timer_stop(a3_clock *clock, a3_timer *timer);

/* Fires the next timer. False if there is none within the limit. */
bool a3_clock_step(a3_clock *clock);
/* Lets time pass. False if that was cancelled. */
bool a3_clock_run(a3_clock *clock, a3_time duration);

static inline bool a3_clock_cancelled(const a3_clock *clock) {
    return clock->cancel && *clock->cancel;
}

/* Jumps ahead if nothing is due on the way: the cheap form of starting a timer and waiting. */
static inline bool a3_clock_skip(a3_clock *clock, a3_time duration) {
    const a3_time then = clock->now + duration;
    if (then > clock->limit || (clock->first && clock->first->due <= then))
        return false;
    clock->now = then;
    return true;
}

A3_END_C

#endif
