/* The sweep command: it loads the build that suits this processor, and runs the command line in it. */

#include "isa.h"

#include <dlfcn.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

typedef int main_function(int count, char **words);

static int fail(int code, const char *message)
{
    fprintf(stderr, "error: %s\n", message);
    return code;
}

int main(int count, char **words)
{
    char program[PATH_MAX];
    if (realpath("/proc/self/exe", program) == NULL) {
        return fail(SWEEP_FAILED, "sweep cannot find its own folder, as /proc/self/exe cannot be read.");
    }

    char choice[2 * PATH_MAX];
    int code = sweep_choose_library(dirname(program), choice, sizeof choice);
    if (code != SWEEP_DONE) {
        return fail(code, choice);
    }

    void *library = dlopen(choice, RTLD_LAZY);
    main_function *run = library == NULL ? NULL : (main_function *)dlsym(library, "sweep_main");
    if (run == NULL) {
        return fail(SWEEP_FAILED, dlerror());
    }

    /* .NET expects a closed pipe to fail the write, not to end the process. */
    signal(SIGPIPE, SIG_IGN);
    return run(count, words);
}
