#include "scp/paper/remarks.h"

#include "scp/io/output.h"

void remark_repeat(repeated *thing, uint8_t command, uint64_t offset) {
    if (!thing->count++)
        *thing = (repeated){1, offset, command};
}

void remark_unknown(remarks *notes, uint8_t command, uint64_t offset) {
    size_t i = 0;
    while (i < REMARKS_MAX && notes->unknown[i].count && notes->unknown[i].command != command)
        i++;
    remark_repeat(&notes->unknown[i], command, offset);
    notes->doubts++;
}

static phrase command_text(uint8_t command) {
    return phrase_format(command > ' ' && command < 0x7F ? "ESC %c" : "ESC $%02X", command);
}

void tell_remarks(const remarks *notes) {
    const repeated *rest = &notes->unknown[REMARKS_MAX], *later = &notes->later_printers;
    for (const repeated *each = notes->unknown; each < rest && each->count; each++)
        warn("offset %ju: skipped %s, a sequence that is unknown for this printer%s",
             (uintmax_t)each->first_offset, command_text(each->command).text,
             each->count > 1 ? phrase_format(" (%ju times)", (uintmax_t)each->count).text : "");
    if (rest->count)
        warn("offset %ju: skipped %ju more unknown sequence%s", (uintmax_t)rest->first_offset,
             (uintmax_t)rest->count, plural(rest->count));
    if (later->count)
        warn("offset %ju: skipped %ju sequence%s for a 24-pin or ESC/P2 printer, first %s; this "
             "one has nine pins",
             (uintmax_t)later->first_offset, (uintmax_t)later->count, plural(later->count),
             command_text(later->command).text);
    if (notes->upper_letters && notes->upper_letters < notes->lower_letters)
        warn("%ju character%s of the upper half lost bit 7; --charset italic, cp437 or cp850 "
             "prints that half",
             (uintmax_t)notes->upper_letters, plural(notes->upper_letters));
    if (notes->unseen_graphics)
        warn("the job has graphics, which text cannot show; -o FILE.pdf draws the pages");
}
