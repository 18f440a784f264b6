#include "moments.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

bool interval_parse(const char *text, ppm_quantity quantity, interval *span, ppm_error *error) {
    const char *colon = strchr(text, ':');
    char from[64];
    if (!colon || (size_t)(colon - text) >= sizeof from)
        return PPM_REFUSE(error, "'%s' is not a range; write FROM:TO, FROM: or :TO", text);
    snprintf(from, sizeof from, "%.*s", (int)(colon - text), text);
    *span = (interval){-HUGE_VAL, HUGE_VAL};
    return (!*from || ppm_parse_quantity(from, quantity, NULL, &span->from, error)) &&
           (!colon[1] || ppm_parse_quantity(colon + 1, quantity, NULL, &span->to, error)) &&
           (span->from <= span->to ||
            PPM_REFUSE(error, "'%s' runs backwards; swap its ends", text));
}

bool interval_holds(interval span, double value) {
    const double slack = 1e-9 * fabs(value);
    return value + slack >= span.from && value - slack <= span.to;
}

static bool parse_moment(const char *text, moment *item, ppm_error *error) {
    *item = (moment){.kind = MOMENT_SPAN, .text = text};
    if (strcmp(text, "first") == 0 || strcmp(text, "last") == 0) {
        item->kind = *text == 'f' ? MOMENT_FIRST : MOMENT_LAST;
        return true;
    }
    if (strcmp(text, "all") == 0 || strchr(text, ':'))
        return interval_parse(strchr(text, ':') ? text : ":", PPM_TIME, &item->span, error);
    item->kind = MOMENT_NEAREST;
    return ppm_parse_quantity(text, PPM_TIME, NULL, &item->span.from, error);
}

bool moments_open(moments *wanted, const ppm_arguments *arguments, const char *fallback,
                  ppm_error *error) {
    *wanted = (moments){PPM_NEW(arguments->pool, moment, arguments->given_count + 1, error), 0};
    if (!wanted->items)
        return false;
    const char *first = ppm_option_text(arguments, "time");
    for (const char *text = first ? first : fallback; text;
         text = ppm_option_nth(arguments, "time", ++wanted->count))
        if (!parse_moment(text, &wanted->items[wanted->count], error))
            return PPM_FAIL_AT(error, "--time");
    return true;
}

/* Beyond either end of the run, a frame answers only for a twentieth of the time between frames. */
static bool is_nearest(double target, double before, double time, double after) {
    const double slack =
        fmax(0.05 * fabs(isnan(after) ? time - before : after - time), 1e-9 * time);
    if (isnan(after) ? target > time + slack : fabs(after - target) <= fabs(time - target))
        return false;
    return target >= (isnan(before) ? time - slack : before);
}

static bool is_wanted(const moment *item, double before, double time, double after) {
    switch (item->kind) {
    case MOMENT_FIRST:
        return isnan(before);
    case MOMENT_LAST:
        return isnan(after);
    case MOMENT_NEAREST:
        return !item->met && is_nearest(item->span.from, before, time, after);
    default:
        return interval_holds(item->span, time);
    }
}

bool moments_offer(moments *wanted, double before, double time, double after) {
    bool any = false;
    for (moment *item = wanted->items; item < wanted->items + wanted->count; item++) {
        if (!is_wanted(item, before, time, after))
            continue;
        if (item->kind == MOMENT_NEAREST && fabs(time - item->span.from) > 1e-3 * fabs(time))
            fprintf(stderr, "ppm-post: the frame nearest to --time %s is at %g s\n", item->text,
                    time);
        any = item->met = true;
    }
    return any;
}

bool moments_check(const moments *wanted, interval offered, ppm_error *error) {
    for (size_t i = 0; i < wanted->count; i++)
        if (!wanted->items[i].met)
            return PPM_REFUSE(error, "no frame at --time %s; the frames run from %g s to %g s",
                              wanted->items[i].text, offered.from, offered.to);
    return true;
}

bool moments_cover(const moments *wanted, double time) {
    for (size_t i = 0; i < wanted->count; i++)
        if (wanted->items[i].kind != MOMENT_SPAN || interval_holds(wanted->items[i].span, time))
            return true;
    return false;
}
