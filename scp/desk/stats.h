/* The figures that `stats` prints and `expect stat` checks. */
#ifndef A3_SCP_DESK_STATS_H
#define A3_SCP_DESK_STATS_H

#include "scp/desk/desk.h"
#include "scp/io/output.h"

#define STAT_NAMES "characters|lines|lost|interrupts|timeouts|violations|cycles|time|cpu"
enum { STAT_VIOLATIONS = 5, STAT_CYCLES, STAT_TIME, STAT_CPU };

/* By its place in STAT_NAMES. Time is in nanoseconds and the CPU's share in per cent. */
double stat_value(const computer_stats *stats, size_t index);
phrase stat_text(const computer_stats *stats, size_t index);
json_t *json_stats(const computer_stats *stats);

/* What has happened since `before` was taken, in the same boot. */
computer_stats stats_since(const computer *host, const computer_stats *before);

#endif
