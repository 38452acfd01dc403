#include "scp/paper/carriage.h"

#include "scp/io/output.h"

enum { TAB_COLUMNS = 8, MOST_WARNINGS = 10 };

void carriage_reset(carriage *head) {
    head->pitch = PICA;
    head->gap = head->left = head->perforation = 0;
    head->style = 0;
    head->wide_for_line = false;
    head->right = (int32_t)head->printer.columns * PICA;
    head->spacing = INCH / 6;
    head->form_length = head->target->sheet_height;
    head->form_y = head->y;
    head->tabs.count = head->vertical_tabs.count = 0;
    for (int32_t i = 1; i <= TAB_STOPS; i++)
        stops_add(&head->tabs, i * TAB_COLUMNS * PICA);
    carriage_move_to(head, 0);
}

void stops_add(stops *list, int32_t position) {
    if (list->count < TAB_STOPS)
        list->at[list->count++] = position;
}

/* 0 if there is none. */
static int32_t next_stop(const stops *list, int32_t position) {
    int32_t best = 0;
    for (size_t i = 0; i < list->count; i++)
        if (list->at[i] > position && (!best || list->at[i] < best))
            best = list->at[i];
    return best;
}

void carriage_set_style(carriage *head, uint8_t style, bool on) {
    head->style = (uint8_t)(on ? head->style | style : head->style & ~style);
}

void carriage_move_to(carriage *head, int32_t x) {
    if (x < 0 || x > head->right)
        return;
    head->x = x;
    head->column = (uint32_t)((x + head->pitch / 2) / head->pitch);
}

static void roll(carriage *head, int32_t distance) {
    sink *target = head->target;
    distance = distance < -head->y ? -head->y : distance;
    head->form_y =
        ((head->form_y + distance) % head->form_length + head->form_length) % head->form_length;
    for (head->y += distance; head->y >= target->sheet_height; head->y -= target->sheet_height)
        if (target->end_sheet)
            target->end_sheet(target);
}

void carriage_advance(carriage *head, int32_t distance) {
    if (head->target->feed && distance)
        head->target->feed(head->target, false);
    roll(head, distance);
}

static void end_line(carriage *head) {
    head->wide_for_line = false;
    carriage_move_to(head, head->left);
}

/* These printers print a line from their buffer, so a line feed returns the head too. */
static void carriage_line_feed(carriage *head) {
    if (head->target->feed)
        head->target->feed(head->target, true);
    roll(head, head->spacing);
    if (head->perforation && head->form_y >= head->form_length - head->perforation)
        roll(head, head->form_length - head->form_y);
    end_line(head);
}

static void form_feed(carriage *head) {
    if (head->target->form_feed)
        head->target->form_feed(head->target);
    roll(head, head->form_length - head->form_y);
    end_line(head);
}

static void vertical_tab(carriage *head) {
    const int32_t stop = next_stop(&head->vertical_tabs, head->form_y);
    if (!head->vertical_tabs.count) {
        carriage_line_feed(head);
    } else if (!stop || stop >= head->form_length) {
        form_feed(head);
    } else {
        carriage_advance(head, stop - head->form_y);
        end_line(head);
    }
}

static bool is_wide(const carriage *head) {
    return head->wide_for_line || (head->style & STYLE_WIDE);
}

static int32_t character_width(const carriage *head) {
    return head->pitch * (is_wide(head) ? 2 : 1);
}

void carriage_print(carriage *head, uint32_t code) {
    if (head->x + character_width(head) > head->right && head->x > head->left)
        carriage_line_feed(head);
    const mark what = {code,           head->x,
                       head->y,        character_width(head),
                       head->column++, (uint8_t)(head->style | (is_wide(head) ? STYLE_WIDE : 0))};
    head->target->character(head->target, &what);
    head->x += what.width + head->gap;
}

void carriage_control(carriage *head, uint8_t code) {
    const int32_t tab = code == '\t' ? next_stop(&head->tabs, head->x - head->left) : 0;
    if (code == '\n' || (code == '\r' && head->printer.own_lf)) {
        carriage_line_feed(head);
    } else if (code == '\r') {
        carriage_move_to(head, head->left);
    } else if (code == '\f') {
        form_feed(head);
    } else if (code == '\v') {
        vertical_tab(head);
    } else if (tab) {
        carriage_move_to(head, head->left + tab);
    } else if (code == '\b' && head->x - character_width(head) - head->gap >= head->left) {
        head->x -= character_width(head) + head->gap;
        head->column -= head->column > 0;
    }
}

void carriage_add_column(carriage *head, uint16_t pins) {
    if (head->band_count < BAND_COLUMNS &&
        head->x + (int32_t)head->band_count * INCH / head->dots_per_inch < head->right)
        head->band[head->band_count++] = pins;
}

void carriage_print_band(carriage *head) {
    if (!head->band_count)
        return;
    if (head->target->graphics)
        head->target->graphics(head->target, &(band){head->x, head->y, head->dots_per_inch,
                                                     head->band_count, head->band});
    const int32_t end = head->x + (int32_t)head->band_count * INCH / head->dots_per_inch;
    carriage_move_to(head, end < head->right ? end : head->right);
    head->band_count = 0;
}

void carriage_unknown(carriage *head, uint8_t command) {
    if (++head->unknown <= MOST_WARNINGS)
        warn("offset %ju: skipped ESC %s, a sequence that is unknown for this printer%s",
             (uintmax_t)head->escape_offset,
             phrase_format(command > ' ' && command < 0x7F ? "%c" : "$%02X", command).text,
             head->unknown == MOST_WARNINGS ? "; further ones go unreported" : "");
}
