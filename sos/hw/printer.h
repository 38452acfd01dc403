/* A parallel printer's interface and mechanism. What it puts on paper is the caller's business.
 *
 *   DATA 0-7 -->|        |--> ACK      STROBE  __    _________________
 *   STROBE ---->|        |--> BUSY               |__|
 *               |        |--> five     ACK     _____________    ______
 *                             status                        |__|
 *                             lines                 |<----->| ack_delay, and print_time if this
 *                                                             byte ends or fills the line buffer
 *
 * The data is sampled on the strobe's leading edge and taken on its trailing edge. A faulted
 * printer takes nothing, and acknowledges once when it recovers.
 */
#ifndef A3_SOS_HW_PRINTER_H
#define A3_SOS_HW_PRINTER_H

#include "sos/hw/clock.h"
#include "sos/hw/port.h"

A3_BEGIN_C

/* A fault's number is the input port bit that its line is wired to (Table 4-3). */
typedef enum {
    A3_FAULT_CHECK = 3,
    A3_FAULT_RIBBON_OUT,
    A3_FAULT_PAPER_OUT,
    A3_FAULT_OFFLINE,
    A3_FAULT_POWER_OFF
} a3_fault;

enum { A3_FAULT_FIRST = A3_FAULT_CHECK, A3_FAULT_LAST = A3_FAULT_POWER_OFF };

enum {
    A3_PRINTER_PIN_DATA = 0,
    A3_PRINTER_PIN_STROBE = 8,
    A3_PRINTER_PIN_ACK = 9,
    A3_PRINTER_PIN_BUSY = 10,
    A3_PRINTER_PIN_STATUS = 8 /* plus the fault's number */
};

typedef struct {
    uint32_t buffer; /* characters in the line buffer */
    a3_time min_strobe, ack_delay, ack_width, print_time;
    bool strobe_positive, ack_positive;
    uint8_t lines;   /* the status lines that it has, a bit for each fault */
    uint8_t healthy; /* their levels when nothing is wrong */
} a3_printer_model;

/* When a fault comes or goes. All zero is now, and for good. */
typedef struct {
    a3_time after;
    uint64_t after_characters;
    a3_time duration; /* then the change is undone */
} a3_fault_plan;

typedef struct a3_printer a3_printer;

typedef struct {
    a3_printer *printer;
    a3_timer timer;
    a3_time duration;
    uint64_t characters_left;
    uint8_t bit;
    bool on;
} a3_fault_change;

typedef enum {
    A3_PRINTER_READY,
    A3_PRINTER_STROBED,
    A3_PRINTER_BUSY,
    A3_PRINTER_OWES_ACK
} a3_printer_state;

typedef struct {
    uint64_t taken, lines;
    uint64_t short_strobes;   /* missed: narrower than min_strobe */
    uint64_t overruns;        /* missed: came while it was busy */
    uint64_t faulted_strobes; /* ignored during a fault */
} a3_printer_counts;

struct a3_printer {
    a3_printer_model model;
    a3_clock *clock;
    a3_port port;
    void (*take)(void *context, uint8_t byte);
    void *context;
    a3_printer_counts counts;
    uint8_t faults;
    a3_printer_state state;
    bool strobe_asserted, ack_asserted;
    bool holding;          /* `sampled` arrived during a fault that no wire shows */
    bool latches_in_fault; /* hold it in any fault: for software that never strobes again */
    uint8_t sampled;
    uint8_t counting, due; /* faults that wait for a count of characters, and that reached it */
    uint32_t buffered;
    a3_time strobe_began;
    a3_timer timer;
    a3_fault_change changes[A3_FAULT_LAST + 1];
};

/* `take` is called with each byte that the printer accepts. */
void a3_printer_init(a3_printer *printer, a3_clock *clock, const a3_printer_model *model,
                     void (*take)(void *context, uint8_t byte), void *context);
/* Empties the line buffer and the counts. Faults, and plans for them, stay. */
void a3_printer_reset(a3_printer *printer);
/* Unplugs the printer and stops its timers, so that it can be discarded. */
void a3_printer_remove(a3_printer *printer);
/* Replaces any earlier plan for this fault. */
void a3_printer_set_fault(a3_printer *printer, a3_fault fault, bool on, a3_fault_plan plan);
const char *a3_fault_name(a3_fault fault);

A3_END_C

#endif
