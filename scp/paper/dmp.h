/* The language of Apple's Dot Matrix Printer and ImageWriter. Numbers are decimal digits. */
#ifndef A3_SCP_PAPER_DMP_H
#define A3_SCP_PAPER_DMP_H

#include "scp/paper/language.h"

void dmp_put(language *reader, carriage *head, uint8_t byte);

#endif
