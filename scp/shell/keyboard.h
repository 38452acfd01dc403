/* The terminal under the line editor: its modes across signals, and its keys as characters. */
#ifndef A3_SCP_SHELL_KEYBOARD_H
#define A3_SCP_SHELL_KEYBOARD_H

#include <histedit.h>

/* Before el_init. */
void keyboard_choose_locale(void);
/* Between these two the editor survives Ctrl-Z, and a signal that ends the program leaves the
 * terminal as it was found. */
void keyboard_attach(EditLine *line);
void keyboard_detach(void);
/* As el_gets. */
const char *keyboard_line(EditLine *line, int *count);
/* For the handler of such a signal. */
void keyboard_restore(void);

#endif
