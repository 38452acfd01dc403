/* The factory profiles, which seed the database and to which `restore` returns. */
#ifndef A3_DCB_DB_PRESETS_H
#define A3_DCB_DB_PRESETS_H

#include "dcb-db/profile.h"

size_t dcb_preset_count(void);
void dcb_preset(size_t index, dcb_profile *profile);
/* By exact name, ignoring case. `profile` may be NULL. */
bool dcb_find_preset(const char *name, dcb_profile *profile);

#endif
