#include "scp/io/tap.h"

#include <string.h>

#include "scp/io/output.h"

/* Every line is marked, and '#' escaped, so that no text can pass for a TAP result. */
void tap_line(const char *prefix, const char *text) {
    a3_bytes line = {0};
    for (; *text; text++) {
        if (*text == '\n' || (*text == '#' && prefix[0] != '#'))
            append_bytes(&line, "\\", 1);
        if (*text == '\\' && text[strspn(text, "\\")] == '#' &&
            prefix[0] != '#') /* or it would escape the escape */
            append_bytes(&line, "\\", 1);
        append_bytes(&line, *text == '\n' ? "n" : text, 1);
    }
    fputs(prefix, stdout);
    put_safely(stdout, terminated(&line));
    putchar('\n');
    a3_bytes_free(&line);
}

void tap_point(tally *tap, bool ok, const char *description) {
    tap->failures += !ok;
    tap_line(phrase_format("%sok %zu - ", ok ? "" : "not ", ++tap->points).text, description);
}

void tap_skip(tally *tap, const char *description, const char *why) {
    tap_line(phrase_format("ok %zu - %.160s # SKIP ", ++tap->points, description).text, why);
}
