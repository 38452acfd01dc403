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
