/* DCBs and profiles, as text and as JSON. */
#ifndef A3_SCP_CONFIG_DCB_LISTING_H
#define A3_SCP_CONFIG_DCB_LISTING_H

#include "dcb-db/profile.h"
#include "scp/io/output.h"

/* `layout` may be NULL: then the bytes are shown by position. */
void say_dcb_fields(output *out, const dcb_layout *layout, const uint8_t *dcb, size_t size);
json_t *json_dcb_fields(const dcb_layout *layout, const uint8_t *dcb, size_t size);
phrase profile_dcb_text(const dcb_profile *profile);
/* The form that `export` writes and `import` reads. */
json_t *json_profile(const dcb_profile *profile);
/* The names of the presets that have this DCB on record, not derived, as a JSON array. */
json_t *matching_presets(const dcb_layout *layout, const uint8_t *dcb);
/* The strings of a JSON array, with commas between. */
phrase list_text(const json_t *array);
/* Warns of whatever dcb_check finds. */
void warn_of_dcb(const char *name, const dcb_layout *layout, const uint8_t *dcb,
                 const dcb_printer *printer);

#endif
