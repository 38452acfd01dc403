/* The sequences of ESC/P that have data behind them: graphics and downloaded characters. */
#ifndef A3_SCP_PAPER_ESCP_DATA_H
#define A3_SCP_PAPER_ESCP_DATA_H

#include "scp/paper/language.h"

/* False if the command is none of them. */
bool escp_begin_data(language *reader, carriage *head);
/* For the states that those lead to. */
void escp_data_byte(language *reader, carriage *head, uint8_t byte);

#endif
