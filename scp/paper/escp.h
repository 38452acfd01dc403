/* Epson's ESC/P for nine pins. */
#ifndef A3_SCP_PAPER_ESCP_H
#define A3_SCP_PAPER_ESCP_H

#include "scp/paper/language.h"

void escp_put(language *reader, carriage *head, uint8_t byte);

#endif
