/* Profiles from the text of a CSV or JSON file. */
#ifndef A3_SCP_CONFIG_PROFILE_IMPORT_H
#define A3_SCP_CONFIG_PROFILE_IMPORT_H

#include "dcb-db/store.h"
#include "scp/io/output.h"

#define PROFILES_FORMAT "a3scp-profiles"
enum { PROFILES_VERSION = 1, IMPORT_ROWS_LIMIT = 5000 };

/* Call within a transaction, and roll back if it fails. `*count` is the number of rows. */
bool import_profiles(dcb_store *store, const char *text, size_t size, size_t *count,
                     a3_error *error);

#endif
