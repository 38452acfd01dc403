/* What the fields mean and take, in a sentence or two. */
#ifndef A3_DCB_DB_GLOSSARY_H
#define A3_DCB_DB_GLOSSARY_H

#include <stddef.h>

typedef struct {
    const char *name;
    const char *owner; /* what has the field */
    const char *text;
} dcb_term;

/* Ends with a NULL name. The terms of one owner stand together, and a name may have several. */
extern const dcb_term dcb_glossary[];

#endif
