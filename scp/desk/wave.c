#include "scp/desk/wave.h"

#include <string.h>

/* One direction of a handshake. */
typedef struct {
    const char *title, *reply_name;
    const uint8_t *data;
    uint8_t strobe, reply;
} lines;

typedef struct {
    a3_time time;
    uint8_t data;
    bool strobe, reply;
} moment;

typedef struct {
    moment items[HISTORY_SIZE];
    size_t count;
} moments;

static bool same_levels(const moment *a, const moment *b) {
    return a->data == b->data && a->strobe == b->strobe && a->reply == b->reply;
}

static void gather(const bay *slot, const lines *wires, moments *all) {
    all->count = 0;
    for (uint64_t i = slot->history_count > HISTORY_SIZE ? slot->history_count - HISTORY_SIZE : 0;
         i < slot->history_count; i++) {
        const pin_sample *sample = &slot->history[i % HISTORY_SIZE];
        const moment now = {sample->time, a3_pins_gather(sample->levels & ~A3_PIN(0), wires->data),
                            sample->levels >> wires->strobe & 1,
                            sample->levels >> wires->reply & 1};
        if (all->count > 1 && all->items[all->count - 1].time == now.time)
            all->count--;
        if (!all->count || !same_levels(&all->items[all->count - 1], &now))
            all->items[all->count++] = now;
    }
}

/* The moment before the last few strobes and their data; `count` if there was no strobe. */
static size_t first_moment(const moments *all, size_t handshakes) {
    size_t edges = 0, first = all->count;
    for (size_t i = all->count; i-- > 1 && edges < 2 * handshakes;)
        if (all->items[i].strobe != all->items[i - 1].strobe && ++edges % 2 == 0)
            first = i - 1;
    if (first > 0 && first < all->count && all->items[first].data != all->items[first - 1].data)
        first--;
    return first;
}

enum { DATA_ROW, STROBE_HIGH, STROBE_LOW, REPLY_HIGH, REPLY_LOW, TIME_ROW, ROWS };

static void add_cell(a3_bytes *row, char edge, const char *text, char fill, size_t width) {
    append_bytes(row, &edge, 1);
    append_bytes(row, text, strlen(text));
    for (size_t i = strlen(text); i < width; i++)
        append_bytes(row, &fill, 1);
}

static void add_level(a3_bytes *high_row, bool before, bool level, size_t width) {
    add_cell(high_row, level && before ? '_' : ' ', "", level ? '_' : ' ', width);
    const char low = level ? ' ' : '_';
    add_cell(high_row + 1, (char)(level != before ? '|' : low), "", low, width);
}

static void add_column(a3_bytes *rows, const moment *before, const moment *now, const moment *next,
                       bool labelled) {
    const a3_time length = next ? next->time - now->time : 0;
    const phrase time = !next || before == now ? phrase_of("")
                        : length < A3_MS       ? phrase_format("%g", (double)length / A3_US)
                                               : duration_text(length);
    const size_t width = strlen(time.text) > 3 ? strlen(time.text) : 3;
    add_cell(&rows[DATA_ROW], before->data != now->data ? 'X' : '=',
             labelled || before->data != now->data ? phrase_format("%02X", now->data).text : "",
             '=', width);
    add_level(&rows[STROBE_HIGH], before->strobe, now->strobe, width);
    add_level(&rows[REPLY_HIGH], before->reply, now->reply, width);
    add_cell(&rows[TIME_ROW], before == now ? ' ' : '|', time.text, ' ', width);
}

enum { NAME_WIDTH = 7 };

/* Prints the first `size` columns of the rows, and empties them. */
static void say_strip(output *out, const lines *wires, a3_bytes *rows, size_t size) {
    const char *const names[ROWS] = {"DATA", "", "STROBE", "", wires->reply_name, "us"};
    for (size_t i = 0; i < ROWS; i++) {
        for (rows[i].size = size; rows[i].size && rows[i].data[rows[i].size - 1] == ' ';)
            rows[i].size--;
        say(out, "%-*s%s\n", NAME_WIDTH, names[i], terminated(&rows[i]));
        a3_bytes_free(&rows[i]);
    }
}

/* A picture too wide for the terminal goes on in a strip below. */
static void draw(output *out, const lines *wires, const moments *all, size_t first) {
    const size_t width = terminal_width(stdout);
    a3_bytes rows[ROWS] = {0};
    say(out, "%s\n", wires->title);
    for (size_t i = first; i < all->count;) {
        const size_t drawn = rows[0].size;
        add_column(rows, &all->items[i > first ? i - 1 : i], &all->items[i],
                   i + 1 < all->count ? &all->items[i + 1] : NULL, !drawn);
        if (width && drawn && NAME_WIDTH + rows[0].size > width) {
            say_strip(out, wires, rows, drawn);
            say(out, "\n");
        } else
            i++;
    }
    say_strip(out, wires, rows, rows[0].size);
}

static json_t *json_moments(const lines *wires, const moments *all, size_t first) {
    json_t *list = json_array();
    for (size_t i = first + 1; i < all->count; i++)
        json_add(list, json_pack("{so so si si}", "time_ns",
                                 json_count(all->items[i].time - all->items[first + 1].time),
                                 "data", json_hex(&all->items[i].data, 1), "strobe",
                                 all->items[i].strobe, "reply", all->items[i].reply));
    return json_pack("{ss so}", "handshake", wires->title, "changes", list);
}

bool say_wave(output *out, const bay *slot, size_t handshakes) {
    static const uint8_t port_b[8] = {1, 2, 3, 4, 5, 6, 7, 8};
    const a3_pinout *pinout = slot->card.any.type->pinout;
    const lines printer[] = {{"printer", pinout->ack ? "ACK" : "BUSY", pinout->data, pinout->strobe,
                              pinout->ack ? pinout->ack : pinout->busy}};
    const lines link[] = {
        {"output", "ACK IN", port_b, A3_UPIC_PIN_PORTA, A3_UPIC_PIN_ACK},
        {"input", "ACK OUT", pinout->input, A3_UPIC_PIN_READY_ACK, A3_UPIC_PIN_READY}};
    const bool linked =
        slot->setup.card == CARD_UPIC && (slot->card.any.port.wired & A3_PIN(A3_UPIC_PIN_READY));
    json_t *drawn = json_array();
    moments all;
    for (size_t i = 0; i < (linked ? COUNT_OF(link) : COUNT_OF(printer)); i++) {
        const lines *wires = linked ? &link[i] : &printer[i];
        gather(slot, wires, &all);
        const size_t first = first_moment(&all, handshakes);
        if (first == all.count)
            continue;
        json_add(drawn, json_moments(wires, &all, first));
        if (!out->json)
            draw(out, wires, &all, first);
    }
    const bool any = json_array_size(drawn);
    if (any && out->json)
        say_json(out, json_incref(drawn));
    json_decref(drawn);
    return any;
}
