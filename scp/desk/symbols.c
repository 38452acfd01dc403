/* The file has a record on each line: its kind, a tab, and KEY=VALUE with commas between. */
#include "scp/desk/symbols.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "scp/io/reader.h"
#include "sos/hw/cpu.h"

enum { MACRO_LINE = 2, SOURCE_LIMIT = 4 << 20, CODE_LIMIT = 0x8000 };
/* Until the code is known, a mark has the size of a short span that begins there. */
enum { MARK_DATA = 4, SIZE_SHIFT = 4 };

static const char *last_name(const char *path) {
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

/* Returns where the next line begins. */
static const char *parse_fields(const char *at, json_t *record) {
    while (*at && *at != '\n') {
        const size_t key_length = strcspn(at, "=\n");
        const char *value = at + key_length + (at[key_length] == '=');
        const bool quoted = *value == '"';
        const size_t length = strcspn(value + quoted, quoted ? "\"\n" : ",\n");
        const phrase key =
            phrase_format("%.*s", (int)strspn(at, "abcdefghijklmnopqrstuvwxyz") % 32, at);
        json_put(record, key.text, json_bytes_as_text((const uint8_t *)value + quoted, length));
        at = value + quoted + length;
        at += strspn(at, "\",");
    }
    return at + (*at == '\n');
}

/* {kind: {id: record}} */
static json_t *parse_records(const char *text) {
    static const char *const kinds[] = {"version", "file", "line", "seg", "span", "sym"};
    json_t *all = json_object();
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        json_put(all, kinds[i], json_object());
    while (*text) {
        const size_t length = strcspn(text, "\t \n");
        json_t *list = json_object_getn(all, text, length), *record = json_object();
        text = parse_fields(text + length + strspn(text + length, "\t "), record);
        if (list)
            json_put(list, json_member(record, "id"), record);
        else
            json_decref(record);
    }
    return all;
}

static uint32_t number(const json_t *record, const char *key) {
    return (uint32_t)strtoul(json_member(record, key), NULL, 0);
}

static const json_t *driver_segment(const json_t *all) {
    const json_t *each = NULL, *largest = NULL;
    const char *id = NULL;
    json_object_foreach(json_object_get(all, "seg"), id, each) {
        if (number(each, "size") && strcmp(json_member(each, "name"), "DATA") == 0)
            return each;
        largest = number(each, "size") > number(largest, "size") ? each : largest;
    }
    return largest;
}

static bool in_segment(const json_t *record, const json_t *segment) {
    return record && strcmp(json_member(record, "seg"), json_member(segment, "id")) == 0;
}

static void take_symbols(const json_t *all, const json_t *segment, symbol_table *table) {
    json_t *records = json_object_get(all, "sym");
    const json_t *each = NULL;
    const char *id = NULL;
    table->symbols = allocate(json_object_size(records) * sizeof *table->symbols);
    json_object_foreach(records, id, each) {
        const bool is_label = in_segment(each, segment);
        const char *name = json_member(each, "name");
        if (json_member(each, "val")[0] && (is_label || !json_member(each, "seg")[0]) &&
            !strstr(name, "LOCAL-MACRO"))
            table->symbols[table->symbol_count++] =
                (symbol){format_string("%s", name),
                         number(each, "val") - (is_label ? number(segment, "start") : 0), is_label};
    }
}

/* A source whose size has changed since it was assembled is left alone. */
static void read_source(json_t *file, const char *folder) {
    json_t *lines = json_array();
    const char *name = json_member(file, "name");
    char *paths[] = {format_string("%s", name), format_string("%s%s", folder, name),
                     format_string("%s%s", folder, last_name(name))};
    a3_bytes text = {0};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct stat status;
        a3_error unread;
        if (!text.data && stat(paths[i], &status) == 0 && S_ISREG(status.st_mode) &&
            status.st_size == number(file, "size") &&
            !read_text_file(paths[i], SOURCE_LIMIT, &text, &unread))
            text = (a3_bytes){0};
        free(paths[i]);
    }
    for (const char *at = text.data ? (const char *)text.data : ""; *at; at += *at == '\n') {
        at += strspn(at, " \t");
        json_add(lines, json_bytes_as_text((const uint8_t *)at, strcspn(at, "\n")));
        at += strcspn(at, "\n");
    }
    a3_bytes_free(&text);
    json_put(file, "lines", lines);
}

static int by_start(const void *first, const void *second) {
    const source_line *a = first, *b = second;
    return a->start != b->start ? (a->start > b->start) - (a->start < b->start)
                                : strcmp(a->place, b->place);
}

static bool is_in_code(const json_t *span, const json_t *segment, const symbol_table *table) {
    const uint32_t start = number(span, "start"), size = number(span, "size");
    return in_segment(span, segment) && size && start < table->code_size &&
           size <= table->code_size - start;
}

/* A span of data has a type, and one of code does not. */
static void mark_span(const json_t *span, uint8_t *marks) {
    const uint32_t start = number(span, "start"), size = number(span, "size"),
                   known = marks[start] >> SIZE_SHIFT;
    if (size <= 3 && (!known || size < known))
        marks[start] = (uint8_t)((marks[start] & MARK_DATA) | size << SIZE_SHIFT);
    for (uint32_t at = start; json_member(span, "type")[0] && at < start + size; at++)
        marks[at] |= MARK_DATA;
}

/* A line has its spans with + between. */
static void take_line(const json_t *all, const json_t *segment, const json_t *line,
                      symbol_table *table, a3_bytes *lines) {
    const json_t *file = json_object_get(json_object_get(all, "file"), json_member(line, "file"));
    const char *text = json_string_value(
        json_array_get(json_object_get(file, "lines"), (size_t)number(line, "line") - 1));
    for (const char *id = json_member(line, "span"); *id;
         id += strcspn(id, "+"), id += *id == '+') {
        const json_t *span = json_object_getn(json_object_get(all, "span"), id, strcspn(id, "+"));
        const uint32_t start = number(span, "start"), size = number(span, "size");
        if (!is_in_code(span, segment, table) || number(line, "type") == MACRO_LINE)
            continue;
        const source_line own = {
            format_string("%s:%u", last_name(json_member(file, "name")), number(line, "line")),
            format_string("%s", text ? text : ""), start, size};
        append_bytes(lines, &own, sizeof own);
    }
}

static void take_lines(const json_t *all, const json_t *segment, const char *folder,
                       symbol_table *table) {
    json_t *each = NULL;
    const char *id = NULL;
    a3_bytes lines = {0};
    json_object_foreach(json_object_get(all, "file"), id, each) {
        if (folder)
            read_source(each, folder);
    }
    json_object_foreach(json_object_get(all, "span"), id, each) {
        if (is_in_code(each, segment, table))
            mark_span(each, table->marks);
    }
    json_object_foreach(json_object_get(all, "line"), id, each) {
        take_line(all, segment, each, table, &lines);
    }
    table->lines = (void *)lines.data;
    table->line_count = lines.size / sizeof *table->lines;
    if (table->lines)
        qsort(table->lines, table->line_count, sizeof *table->lines, by_start);
}

bool symbols_parse(const char *text, const char *folder, symbol_table *table, a3_error *error) {
    json_t *all = parse_records(text);
    const json_t *segment = driver_segment(all);
    *table = (symbol_table){.code_size = number(segment, "size")};
    bool ok =
        (number(json_object_get(json_object_get(all, "version"), ""), "major") == 2 && segment) ||
        a3_fail(error, "it is no debug file of ld65; assemble with 'ca65 -g' and link with 'ld65 "
                       "--dbgfile FILE'");
    ok = ok && (table->code_size <= CODE_LIMIT ||
                a3_fail(error, "its code has %zu bytes, too many for a driver", table->code_size));
    if (ok) {
        table->marks = allocate(table->code_size);
        take_symbols(all, segment, table);
        take_lines(all, segment, folder, table);
    }
    json_decref(all);
    if (ok && !table->symbol_count && !table->line_count)
        ok = a3_fail(error, "it has no labels or lines; assemble with 'ca65 -g'");
    if (!ok)
        symbols_free(table);
    return ok;
}

/* Reserved bytes have no type either, but are no instruction of their span's length, or are BRK. */
void symbols_bind(symbol_table *table, const uint8_t *code) {
    for (size_t at = 0; at < table->code_size; at++) {
        const uint8_t bytes[3] = {code[at]}, marks = table->marks[at];
        const bool fits =
            marks >> SIZE_SHIFT && a3_disassemble(0, bytes).length == (size_t)marks >> SIZE_SHIFT;
        table->marks[at] = fits && code[at] && !(marks & MARK_DATA) ? MARK_INSTRUCTION : 0;
    }
}

void symbols_free(symbol_table *table) {
    for (size_t i = 0; i < table->symbol_count; i++)
        free(table->symbols[i].name);
    for (size_t i = 0; i < table->line_count; i++) {
        free(table->lines[i].place);
        free(table->lines[i].text);
    }
    free(table->symbols);
    free(table->lines);
    free(table->marks);
    *table = (symbol_table){0};
}

/* The exact spelling goes first. */
const symbol *symbol_named(const symbol_table *table, const char *name) {
    const symbol *found = NULL;
    for (size_t i = 0; i < table->symbol_count; i++) {
        if (strcmp(table->symbols[i].name, name) == 0)
            return &table->symbols[i];
        found = same_word(table->symbols[i].name, name) ? &table->symbols[i] : found;
    }
    return found;
}

const symbol *symbol_at(const symbol_table *table, uint32_t value, bool is_label) {
    for (size_t i = 0; i < table->symbol_count; i++)
        if (table->symbols[i].value == value && table->symbols[i].is_label == is_label)
            return &table->symbols[i];
    return NULL;
}

const source_line *line_at(const symbol_table *table, uint32_t offset) {
    for (size_t i = table->line_count; i-- > 0;)
        if (offset - table->lines[i].start < table->lines[i].size)
            return &table->lines[i];
    return NULL;
}

const source_line *line_named(const symbol_table *table, const char *place) {
    for (size_t i = 0; i < table->line_count; i++)
        if (same_word(table->lines[i].place, last_name(place)))
            return &table->lines[i];
    return NULL;
}

phrase label_text(const symbol_table *table, uint32_t offset) {
    const symbol *best = NULL;
    for (size_t i = 0; i < table->symbol_count; i++)
        if (table->symbols[i].is_label && table->symbols[i].value <= offset &&
            (!best || table->symbols[i].value > best->value))
            best = &table->symbols[i];
    if (!best)
        return phrase_format("+%u", offset);
    return best->value == offset ? phrase_format("%.40s", best->name)
                                 : phrase_format("%.40s+%u", best->name, offset - best->value);
}

phrase place_text(const symbol_table *table, uint32_t offset) {
    const source_line *line = line_at(table, offset);
    return line ? phrase_format("%.50s (%.40s)", label_text(table, offset).text, line->place)
                : label_text(table, offset);
}
