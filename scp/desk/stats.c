#include "scp/desk/stats.h"

double stat_value(const computer_stats *stats, size_t index) {
    const uint64_t counts[] = {stats->characters, stats->lines,    stats->lost,
                               stats->interrupts, stats->timeouts, stats->violations,
                               stats->cycles,     stats->time};
    if (index < COUNT_OF(counts))
        return (double)counts[index];
    return stats->time ? 100.0 * (double)stats->busy / (double)stats->time : 0;
}

phrase stat_text(const computer_stats *stats, size_t index) {
    if (index == STAT_TIME)
        return duration_text(stats->time);
    return phrase_format(index == STAT_CPU ? "%.2f%%" : "%.0f", stat_value(stats, index));
}

json_t *json_stats(const computer_stats *stats) {
    json_t *object = json_object();
    for (size_t i = 0; i < STAT_TIME; i++)
        json_put(object, dcb_choice(STAT_NAMES, i).text,
                 json_count((uint64_t)stat_value(stats, i)));
    json_put(object, "time_us", json_count(stats->time / A3_US));
    json_put(object, "cpu_us", json_count(stats->busy / A3_US));
    json_put(object, "cpu_percent", json_real(stat_value(stats, STAT_CPU)));
    return object;
}

computer_stats stats_since(const computer *host, const computer_stats *before) {
    computer_stats stats = computer_statistics(host);
    stats.characters -= before->characters;
    stats.lines -= before->lines;
    stats.lost -= before->lost;
    stats.interrupts -= before->interrupts;
    stats.timeouts -= before->timeouts;
    stats.violations -= before->violations;
    stats.time -= before->time;
    stats.busy -= before->busy;
    stats.spinning -= before->spinning;
    return stats;
}
