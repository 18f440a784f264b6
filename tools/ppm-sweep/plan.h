/* The runs of a sweep: every combination of the values, each checked as a case before any starts.
 */
#ifndef SWEEP_PLAN_H
#define SWEEP_PLAN_H

#include "files/command.h"

#include <sys/types.h>

typedef struct {
    const char **settings; /* "KEY=YAML": each --set, then each varied key; ends with NULL */
    const char *cells;     /* its keys' columns, each followed by a tab */
    const char *title;     /* for messages */
    const char *stream, *log;
    pid_t process; /* while it runs */
    bool failed;
} job;

typedef struct {
    const ppm_arguments *arguments;
    const char *folder;
    const char *header; /* the keys, each followed by a tab */
    job *jobs;
    size_t count;
} plan;

bool plan_build(plan *sweep, const ppm_arguments *arguments, ppm_error *error);

#endif
