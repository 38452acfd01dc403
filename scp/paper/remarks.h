/* What was odd in a job. It is counted, and told once at the end. */
#ifndef A3_SCP_PAPER_REMARKS_H
#define A3_SCP_PAPER_REMARKS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { REMARKS_MAX = 10 };

typedef struct {
    uint64_t count, first_offset;
    uint8_t command;
} repeated;

typedef struct {
    repeated unknown[REMARKS_MAX + 1]; /* the last counts all further kinds */
    repeated later_printers;           /* sequences for 24 pins and of ESC/P2 */
    uint64_t unseen_graphics;
    uint64_t lower_letters, upper_letters; /* the latter lost bit 7 */
    /* For telling what the job was written for: */
    uint64_t doubts;  /* things that no program would send to this printer */
    uint64_t proofs;  /* things that only its language explains */
    uint64_t returns; /* lines that a CR ended */
    uint64_t feeds;
} remarks;

void remark_repeat(repeated *thing, uint8_t command, uint64_t offset);
void remark_unknown(remarks *notes, uint8_t command, uint64_t offset);
void tell_remarks(const remarks *notes);

#endif
