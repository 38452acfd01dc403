/* Names of files. Free each result. */
#ifndef A3_SCP_IO_PATH_H
#define A3_SCP_IO_PATH_H

/* With a leading ~ or ~USER made that home folder. */
char *expand_home(const char *path);
/* The same file, whatever the current folder becomes. */
char *absolute_path(const char *path);

#endif
