#ifndef SWEEP_ISA_H
#define SWEEP_ISA_H

#include <stddef.h>

enum { SWEEP_DONE = 0, SWEEP_FAILED = 1, SWEEP_BAD_INPUT = 2 };

/*
 * Chooses the fastest build in a folder that this processor can run and SWEEP_ISA allows.
 * Returns SWEEP_DONE with the library's path in `text`, or the command's exit code with a message there.
 */
int sweep_choose_library(const char *folder, char *text, size_t size);

#endif
