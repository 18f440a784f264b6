/* Which frames --time asks for. */
#ifndef POST_MOMENTS_H
#define POST_MOMENTS_H

#include "files/command.h"

typedef struct {
    double from, to;
} interval;

/* Reads "FROM:TO"; an end that is left out is infinite. */
bool interval_parse(const char *text, ppm_quantity quantity, interval *span, ppm_error *error);

/* Forgives the round-off in a time or a position that lies on an end. */
bool interval_holds(interval span, double value);

typedef struct {
    enum { MOMENT_FIRST, MOMENT_LAST, MOMENT_NEAREST, MOMENT_SPAN } kind;
    const char *text;
    interval span;
    bool met;
} moment;

typedef struct {
    moment *items;
    size_t count;
} moments;

/* `fallback` stands for --time if that was not given. */
bool moments_open(moments *wanted, const ppm_arguments *arguments, const char *fallback,
                  ppm_error *error);

/* Offers the frames in order. `before` and `after` are their neighbours' times, or NaN. */
bool moments_offer(moments *wanted, double before, double time, double after);

/* After the last frame: every moment must have found one. */
bool moments_check(const moments *wanted, interval offered, ppm_error *error);

/* Whether a sample at this time is wanted. Only spans leave samples out. */
bool moments_cover(const moments *wanted, double time);

#endif
