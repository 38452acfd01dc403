/* Ctrl-C, and the signals that end the program. */
#ifndef A3_SCP_IO_SIGNALS_H
#define A3_SCP_IO_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

/* Raised by Ctrl-C. Long loops and the virtual clock watch it. */
extern volatile sig_atomic_t interrupted;

/* Set when a file or the database has been changed, so that a late Ctrl-C is not called a cancel.
 */
extern bool change_made;

/* `before_end` runs inside the handler of a signal that ends the program. */
void catch_signals(void (*before_end)(void));

#endif
