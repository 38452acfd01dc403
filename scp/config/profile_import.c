#include "scp/config/profile_import.h"

#include <stdlib.h>
#include <string.h>

#include "scp/io/csv.h"

#define SOURCE "imported"

static bool is_header(const char *header, const char *name) {
    return strcmp(dcb_fold(header).text, name) == 0;
}

static bool is_name_column(const char *header) {
    return is_header(header, "name") || is_header(header, "profile");
}

static json_t *member(json_t *row, const char *name) {
    const char *header = NULL;
    json_t *value = NULL;
    json_object_foreach(row, header, value) {
        if (is_header(header, name) || (strcmp(name, "name") == 0 && is_name_column(header)))
            return value;
    }
    return NULL;
}

static const char *member_text(json_t *row, const char *name) {
    const char *text = json_string_value(member(row, name));
    return text ? text : "";
}

static bool is_dcb_key(dcb_key key) {
    return key >= DCB_KEY_ERRMASK && key <= DCB_KEY_IMREAD;
}

/* Programs that take a column for numbers write 132 back as 132.0. But 1.000 may be a thousand. */
static phrase without_zero_fraction(phrase cell) {
    char *point = cell.text + strspn(cell.text, "0123456789");
    if (point > cell.text && strcmp(point, ".0") == 0)
        *point = '\0';
    return cell;
}

/* An empty cell leaves a figure as it is, unless the figure can be empty. */
static bool set_figure(dcb_profile *profile, dcb_key key, const json_t *value, dcb_error *error) {
    const bool free_text = key < DCB_KEY_KIND || key >= DCB_KEY_WIRING;
    const char *text = json_string_value(value);
    phrase spelt = {{0}};
    const double number = json_number_value(value);
    if (json_is_number(value) && number >= 0 && number <= UINT32_MAX && number == (uint32_t)number)
        spelt = phrase_format(is_dcb_key(key) ? "%X" : "%u", (unsigned)number);
    else if (json_is_boolean(value))
        spelt = phrase_format(json_is_true(value) ? "on" : "off");
    else if (!text && !json_is_null(value))
        return dcb_fail(error, "%s must be a string or a whole number", dcb_key_name(key));
    else if (text && !free_text)
        spelt = without_zero_fraction(phrase_of(dcb_trim(text).text));
    if (!text || !free_text)
        text = spelt.text;
    return (!text[0] && !(free_text && dcb_key_applies(profile, key))) ||
           dcb_profile_set(profile, key, text, SOURCE, error);
}

static bool set_whole_dcb(dcb_profile *profile, const char *text, dcb_error *error) {
    const size_t size = dcb_profile_layout(profile)->size;
    uint8_t dcb[DCB_PRINTER_SIZE];
    size_t count = 0;
    for (text += strspn(text, " "); *text && count < size; text += strspn(text, " ")) {
        const size_t length = strcspn(text, " ");
        if (!dcb_parse_byte(phrase_format("%.*s", (int)length, text).text, &dcb[count++], error))
            return dcb_fail(error, "dcb: %s", error->message);
        text += length;
    }
    if (count && (count < size || *text))
        return dcb_fail(error, "dcb needs %zu bytes", size);
    for (size_t i = 0; i < count; i++)
        profile->figures[dcb_profile_key_at(profile, i)].value.text[0] = '\0';
    if (count)
        dcb_profile_set_dcb(profile, dcb, SOURCE);
    return true;
}

static bool set_figures(dcb_profile *profile, json_t *row, bool dcb_bytes, dcb_error *error) {
    const char *header = NULL;
    json_t *value = NULL;
    json_object_foreach(row, header, value) {
        const dcb_key key = dcb_find_key(header);
        if (key < DCB_KEY_COUNT && is_dcb_key(key) == dcb_bytes &&
            !set_figure(profile, key, value, error))
            return false;
    }
    return true;
}

static bool set_source(dcb_profile *profile, const char *name, const char *source,
                       dcb_error *error) {
    const dcb_key key = dcb_find_key(name);
    if (key == DCB_KEY_COUNT || !source || strchr(source, '|') || strlen(source) >= sizeof(phrase))
        return dcb_fail(
            error, "sources: '%s' needs to be a figure, with a short text that has no '|'", name);
    profile->figures[key].source = dcb_trim(source);
    return true;
}

/* JSON has an object; CSV has "key: text | key: text". */
static bool set_sources(dcb_profile *profile, json_t *sources, dcb_error *error) {
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(sources, name, value) {
        if (!set_source(profile, name, json_string_value(value), error))
            return false;
    }
    for (const char *at = json_string_value(sources); at && *at; at += *at == '|') {
        const size_t length = strcspn(at, "|"), name_length = strcspn(at, ":|");
        const phrase source = phrase_format("%.*s", (int)(length - name_length), at + name_length);
        if (!set_source(profile, phrase_format("%.*s", (int)name_length, at).text,
                        source.text[0] ? source.text + 1 : NULL, error))
            return false;
        at += length;
    }
    return true;
}

/* JSON has an array; CSV has names with spaces between. */
static void set_estimates(dcb_profile *profile, const json_t *estimates) {
    char *list =
        format_string(" %s ", json_is_string(estimates) ? json_string_value(estimates) : "");
    for (dcb_key key = 0; estimates && key < DCB_KEY_COUNT; key++) {
        bool listed = strstr(list, phrase_format(" %s ", dcb_key_name(key)).text);
        for (size_t i = 0; !listed && i < json_array_size(estimates); i++)
            listed = json_is_string(json_array_get(estimates, i)) &&
                     dcb_find_key(json_string_value(json_array_get(estimates, i))) == key;
        profile->figures[key].estimate = listed;
    }
    free(list);
}

static bool set_new_dcb(dcb_profile *profile, json_t *row, bool is_new, dcb_error *error) {
    const size_t size = dcb_profile_layout(profile)->size;
    for (size_t i = 0; is_new && i < size; i++)
        profile->figures[dcb_profile_key_at(profile, i)].value.text[0] = '\0';
    dcb_profile whole = *profile;
    if (!set_whole_dcb(&whole, member_text(row, "dcb"), error) ||
        !set_figures(profile, row, true, error))
        return false;
    for (size_t i = 0; i < size; i++) {
        const dcb_key key = dcb_profile_key_at(profile, i);
        const json_t *own = member(row, dcb_key_name(key));
        const bool given =
            json_is_string(own) ? json_string_length(own) > 0 : own && !json_is_null(own);
        const bool same =
            strcmp(profile->figures[key].value.text, whole.figures[key].value.text) == 0;
        if (given && !same && member_text(row, "dcb")[0])
            return dcb_fail(error, "dcb and %s disagree; leave one of them out", dcb_key_name(key));
        if (!given && !same)
            profile->figures[key] = whole.figures[key];
        if (!profile->figures[key].value.text[0])
            return dcb_fail(error, "%s is missing", dcb_key_name(key));
    }
    return true;
}

static bool import_row(dcb_store *store, json_t *row, json_t *seen, dcb_error *error) {
    const dcb_text name = dcb_trim(member_text(row, "name"));
    const bool parallel =
        same_word(dcb_trim(member_text(row, "kind")).text, dcb_parallel_layout.kind);
    dcb_profile profile;
    bool found = false;
    if (!name.text[0])
        return dcb_fail(error, "the name is missing");
    if (!dcb_store_get(store, name.text, &profile, &found, error))
        return false;
    if (!found)
        dcb_profile_init(&profile, parallel ? &dcb_parallel_layout : &dcb_printer_layout);
    if (!found && !dcb_profile_rename(&profile, name.text, error))
        return false;
    if (json_object_get(seen, profile.name))
        return dcb_fail(error, "%s is in the file twice", profile.name);
    json_put(seen, profile.name, json_true());
    if (!set_new_dcb(&profile, row, !found, error))
        return false;
    if (!found)
        dcb_profile_derive_printer(&profile);
    if (!set_figures(&profile, row, false, error) ||
        !set_sources(&profile, member(row, "sources"), error))
        return false;
    set_estimates(&profile, member(row, "estimates"));
    return dcb_store_put(store, &profile, "import", error);
}

static void warn_of_columns(json_t *row, json_t *told) {
    static const char *const known[] = {"dcb", "sources", "estimates", "fields"};
    const char *header = NULL;
    json_t *value = NULL;
    json_object_foreach(row, header, value) {
        bool used = is_name_column(header) || dcb_find_key(header) < DCB_KEY_COUNT ||
                    json_object_get(told, header);
        for (size_t i = 0; i < COUNT_OF(known); i++)
            used = used || is_header(header, known[i]);
        if (used)
            continue;
        json_put(told, header, json_true());
        warn("'%s' is not part of a profile and is left out", header);
    }
}

/* In csv_read's form, whichever of an export, an array or one profile the file holds. */
static json_t *read_json(const char *text, size_t size, a3_error *error) {
    json_error_t problem;
    json_t *top = json_loadb(text, size, JSON_REJECT_DUPLICATES, &problem);
    json_t *list = json_is_array(top) ? top : json_object_get(top, "profiles");
    json_t *rows = NULL;
    if (!top)
        a3_fail(error, "line %d: %s", problem.line, problem.text);
    else if (json_integer_value(json_object_get(top, "version")) > PROFILES_VERSION)
        a3_fail(error, "it was written by a newer a3scp; upgrade to read it");
    else if (list && !json_is_array(list))
        a3_fail(error, "\"profiles\" must be an array");
    else
        rows = json_array();
    for (size_t i = 0; rows && i < (list ? json_array_size(list) : 1); i++)
        json_add(rows, json_pack("{so sO}", "row", json_count(i + 1), "cells",
                                 list ? json_array_get(list, i) : top));
    json_decref(top);
    return rows;
}

bool import_profiles(dcb_store *store, const char *text, size_t size, size_t *count,
                     a3_error *error) {
    const char first = text[strspn(text, " \t\n")];
    if (memchr(text, 0, size))
        return a3_fail(error, "it is neither CSV nor JSON; save a spreadsheet as CSV");
    json_t *rows = first == '{' || first == '[' ? read_json(text, size, error)
                                                : csv_read(text, size, is_name_column, error);
    json_t *seen = json_object(), *told = json_object();
    *count = json_array_size(rows);
    bool ok =
        rows && (*count <= IMPORT_ROWS_LIMIT ||
                 a3_fail(error, "it has %zu rows and the limit is %d", *count, IMPORT_ROWS_LIMIT));
    for (size_t i = 0; ok && i < *count; i++) {
        const json_t *row = json_array_get(rows, i);
        dcb_error cause;
        warn_of_columns(json_object_get(row, "cells"), told);
        ok = import_row(store, json_object_get(row, "cells"), seen, &cause) ||
             a3_fail(error, "row %lld: %s", json_integer_value(json_object_get(row, "row")),
                     cause.message);
    }
    json_decref(rows);
    json_decref(seen);
    json_decref(told);
    return ok;
}
