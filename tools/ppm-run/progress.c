#include "progress.h"

#include <stdint.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { WIDTH = 30 };
static const char erase_line[] = "\r\033[K";

double wall_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

progress progress_start(bool wanted, double share_done) {
    return (progress){wanted && isatty(STDERR_FILENO), false, wall_clock(), share_done,
                      wall_clock()};
}

bool progress_is_due(const progress *bar) {
    return bar->enabled && wall_clock() - bar->shown > 0.1;
}

void progress_show(progress *bar, double share_done) {
    bar->shown = wall_clock();
    bar->visible = true;
    const int64_t left =
        (int64_t)((bar->shown - bar->started) * (1 - share_done) / (share_done - bar->start_share) +
                  0.5);
    char cells[WIDTH + 1] = "";
    for (int32_t i = 0; i < WIDTH; i++)
        cells[i] = i < share_done * WIDTH ? '#' : '.';
    fprintf(stderr, "%sppm-run: [%s] %3.0f %%, %lld:%02lld:%02lld left", erase_line, cells,
            100 * share_done, (long long)(left / 3600), (long long)(left / 60 % 60),
            (long long)(left % 60));
}

void progress_show_imbalance(progress *bar, double imbalance, double tolerance) {
    bar->shown = wall_clock();
    bar->visible = true;
    fprintf(stderr, "%sppm-run: relaxing, imbalance %.1e of %.1e", erase_line, imbalance,
            tolerance);
}

void progress_clear(progress *bar) {
    if (bar->visible)
        fputs(erase_line, stderr);
    bar->visible = false;
}
