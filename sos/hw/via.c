#include "sos/hw/via.h"

#define LINE (65 * A3_US)
#define FRAME (262 * LINE)
#define BLANKING (192 * LINE)

enum { ACR_SHIFT = 0x1C, ACR_T2_COUNTS = 0x20, ACR_T1_FREE = 0x40 };
enum {
    PCR_CA2_APART = 0x02,
    PCR_CB1_RISING = 0x10,
    PCR_CB2_APART = 0x20,
    PCR_CB2_RISING = 0x40,
    PCR_CB2_OUT = 0x80
};

static a3_time t1_period(const a3_via *via) {
    return (via->registers[A3_VIA_T1LL] + 256U * via->registers[A3_VIA_T1LH] + 2) * A3_US;
}

static a3_time t2_step(const a3_via *via) {
    return via->video && (via->registers[A3_VIA_ACR] & ACR_T2_COUNTS) ? LINE : A3_US;
}

static a3_time next_edge(const a3_via *via, bool rising) {
    const a3_time edge = via->updated - via->updated % FRAME + (rising ? BLANKING : FRAME);
    return edge > via->updated ? edge : edge + FRAME;
}

static a3_time due(const a3_via *via, unsigned flag) {
    const uint8_t pcr = via->registers[A3_VIA_PCR];
    if (flag == A3_VIA_CB1 && via->video)
        return next_edge(via, pcr & PCR_CB1_RISING);
    if (flag == A3_VIA_CB2 && via->video && !(pcr & PCR_CB2_OUT))
        return next_edge(via, pcr & PCR_CB2_RISING);
    if (!(via->armed & flag))
        return A3_FOREVER;
    return flag == A3_VIA_T1 ? via->t1_zero : flag == A3_VIA_T2 ? via->t2_zero : via->shift_end;
}

a3_time a3_via_next(const a3_via *via, uint8_t flags) {
    a3_time first = A3_FOREVER;
    for (unsigned flag = A3_VIA_SHIFTED; flag <= A3_VIA_T1; flag <<= 1)
        if ((flags & ~via->registers[A3_VIA_IFR] & flag) && due(via, flag) < first)
            first = due(via, flag);
    return first;
}

void a3_via_update(a3_via *via, a3_time now) {
    for (unsigned flag = A3_VIA_SHIFTED; flag <= A3_VIA_T1; flag <<= 1) {
        if (due(via, flag) > now)
            continue;
        via->registers[A3_VIA_IFR] |= (uint8_t)flag;
        if (flag == A3_VIA_T1 && (via->registers[A3_VIA_ACR] & ACR_T1_FREE))
            via->t1_zero += ((now - via->t1_zero) / t1_period(via) + 1) * t1_period(via);
        else
            via->armed &= (uint8_t)~flag;
    }
    via->updated = now;
}

/* A counter sets its flag as it passes from 0 to $FFFF, and goes on down. */
static uint16_t counter(a3_time zero, a3_time step, a3_time now) {
    return (uint16_t)(zero > now ? (zero - now - 1) / step : ~((now - zero) / step));
}

static void clear(a3_via *via, unsigned flags) {
    via->registers[A3_VIA_IFR] &= (uint8_t)~flags;
}

/* What a read and a write both do. */
static void touch(a3_via *via, uint8_t reg, a3_time now) {
    const uint8_t pcr = via->registers[A3_VIA_PCR];
    a3_via_update(via, now);
    if (reg == A3_VIA_ORB)
        clear(via, A3_VIA_CB1 | (pcr & PCR_CB2_APART ? 0U : A3_VIA_CB2));
    if (reg == A3_VIA_ORA)
        clear(via, A3_VIA_CA1 | (pcr & PCR_CA2_APART ? 0U : A3_VIA_CA2));
    if (reg == A3_VIA_SR && (via->registers[A3_VIA_ACR] & ACR_SHIFT)) {
        clear(via, A3_VIA_SHIFTED);
        via->armed |= A3_VIA_SHIFTED;
        via->shift_end = now + 16 * A3_US;
    }
}

uint8_t a3_via_read(a3_via *via, uint8_t reg, a3_time now) {
    touch(via, reg, now);
    switch (reg) {
    case A3_VIA_T1CL: clear(via, A3_VIA_T1); return (uint8_t)counter(via->t1_zero, A3_US, now);
    case A3_VIA_T1CH: return (uint8_t)(counter(via->t1_zero, A3_US, now) >> 8);
    case A3_VIA_T2CL:
        clear(via, A3_VIA_T2);
        return (uint8_t)counter(via->t2_zero, t2_step(via), now);
    case A3_VIA_T2CH: return (uint8_t)(counter(via->t2_zero, t2_step(via), now) >> 8);
    case A3_VIA_IFR: return via->registers[reg] | (a3_via_interrupts(via) ? 0x80 : 0);
    case A3_VIA_IER: return via->registers[reg] | 0x80;
    default: return via->registers[reg];
    }
}

void a3_via_write(a3_via *via, uint8_t reg, uint8_t value, a3_time now) {
    uint8_t *registers = via->registers;
    touch(via, reg, now);
    switch (reg) {
    case A3_VIA_T1CL: registers[A3_VIA_T1LL] = value; break;
    case A3_VIA_T1CH:
    case A3_VIA_T1LH:
        registers[A3_VIA_T1LH] = value;
        clear(via, A3_VIA_T1);
        via->t1_zero = reg == A3_VIA_T1CH ? now + t1_period(via) : via->t1_zero;
        via->armed |= reg == A3_VIA_T1CH ? A3_VIA_T1 : 0;
        break;
    case A3_VIA_T2CH:
        clear(via, A3_VIA_T2);
        via->t2_zero = now + (registers[A3_VIA_T2CL] + 256U * value + 1) * t2_step(via);
        via->armed |= A3_VIA_T2;
        break;
    case A3_VIA_IFR: clear(via, value); break;
    case A3_VIA_IER:
        registers[reg] =
            (uint8_t)((value & 0x80 ? registers[reg] | value : registers[reg] & ~value) &
                      A3_VIA_ALL);
        break;
    default: registers[reg] = value;
    }
}
