#include "bands.h"

#include "ridge.h"

#include <math.h>
#include <stdlib.h>

enum { DIRECTIONS = 90, STRIP_BINS = 3, MOST_STRETCHES = 64, REFINEMENTS = 8 };

static const double FLANK = 1.25; /* how far a stretch reaches to each side, in widths */
static const double LEAST_COVER = 0.7, LEAST_EXPLAINED = 0.7, LEAST_STRENGTH = 0.2;

typedef struct {
    const run *source;
    const double *x, *y, *values;
    double middle[2], radius, mean;
    bool *masked;
    ridge_sample *samples;
    double *bins, bin_width;
    size_t bin_count;
} survey;

static double area_of(const survey *field, size_t point) {
    return pow(run_point_size(field->source, point), 2);
}

static ridge_sample locate(const survey *field, const band *line, const double axis[2],
                           size_t point) {
    const double dx = field->x[point] - line->centre[0], dy = field->y[point] - line->centre[1];
    return (ridge_sample){dx * axis[0] + dy * axis[1], dy * axis[0] - dx * axis[1],
                          field->values[point]};
}

static void shift(band *line, double along, double across) {
    line->centre[0] += along * cos(line->angle) - across * sin(line->angle);
    line->centre[1] += along * sin(line->angle) + across * cos(line->angle);
}

static void mask_bands(survey *field, const bands *found, size_t except) {
    for (size_t i = 0; i < field->source->count; i++)
        field->masked[i] = false;
    for (size_t b = 0; b < found->count; b++) {
        const band *line = &found->items[b];
        const double axis[2] = {cos(line->angle), sin(line->angle)};
        for (size_t i = 0; i < field->source->count && b != except; i++)
            field->masked[i] |= fabs(locate(field, line, axis, i).across) < line->width;
    }
}

/* A Radon transform of the field's excess over its mean. Returns the best strip's integral. */
static double strongest_strip(const survey *field, band *best) {
    double most = 0;
    for (size_t d = 0; d < DIRECTIONS; d++) {
        const band line = {{field->middle[0], field->middle[1]},
                           M_PI * (double)d / DIRECTIONS,
                           .width = 1.5 * STRIP_BINS * field->bin_width};
        const double axis[2] = {cos(line.angle), sin(line.angle)};
        for (size_t b = 0; b < field->bin_count; b++)
            field->bins[b] = 0;
        for (size_t i = 0; i < field->source->count; i++) {
            const double at =
                fmax((locate(field, &line, axis, i).across + field->radius) / field->bin_width, 0);
            const double excess =
                field->masked[i] ? 0 : area_of(field, i) * (field->values[i] - field->mean);
            field->bins[(size_t)at] += excess * (1 - (at - floor(at)));
            field->bins[(size_t)at + 1] += excess * (at - floor(at));
        }
        for (size_t b = 1; b + 1 < field->bin_count; b++)
            if (field->bins[b - 1] + field->bins[b] + field->bins[b + 1] > most) {
                most = field->bins[b - 1] + field->bins[b] + field->bins[b + 1];
                *best = line;
                shift(best, 0, (double)b * field->bin_width - field->radius);
            }
    }
    return most;
}

typedef struct {
    double along;
    ridge fit;
} stretch;

static bool fit_stretch(const survey *field, const band *line, stretch *part) {
    const double axis[2] = {cos(line->angle), sin(line->angle)}, spacing = field->source->spacing;
    const double reach = fmax(FLANK * line->width, 3 * spacing),
                 half = fmax(line->width / 2, 2 * spacing);
    size_t count = 0;
    double area = 0;
    for (size_t i = 0; i < field->source->count; i++) {
        ridge_sample sample = locate(field, line, axis, i);
        sample.along -= part->along;
        if (!field->masked[i] && fabs(sample.along) <= half && fabs(sample.across) <= reach) {
            field->samples[count++] = sample;
            area += area_of(field, i);
        }
    }
    if (area < LEAST_COVER * 4 * reach * half)
        return false;
    part->fit = ridge_fit(field->samples, count, line->width, fmin(spacing, line->width));
    return part->fit.explained > LEAST_EXPLAINED && fabs(part->fit.offset) < 0.9 * line->width;
}

static int tallest_first(const void *a, const void *b) {
    const double first = ((const stretch *)a)->fit.height,
                 second = ((const stretch *)b)->fit.height;
    return (first < second) - (first > second);
}

/* Those stretches that are at least 0.4 times as tall as the upper quartile. */
static size_t fit_stretches(const survey *field, const band *line, stretch parts[MOST_STRETCHES]) {
    const double step = fmax(line->width / 4, 2 * field->radius / MOST_STRETCHES);
    const double middle = (field->middle[0] - line->centre[0]) * cos(line->angle) +
                          (field->middle[1] - line->centre[1]) * sin(line->angle);
    size_t count = 0;
    for (size_t s = 0; s < MOST_STRETCHES; s++) {
        parts[count].along = middle + step * ((double)s - (MOST_STRETCHES - 1) / 2.0);
        count += fabs(parts[count].along - middle) < field->radius &&
                 fit_stretch(field, line, &parts[count]);
    }
    qsort(parts, count, sizeof *parts, tallest_first);
    const double tall = count ? parts[count / 4].fit.height : 0;
    while (count > 0 && parts[count - 1].fit.height < 0.4 * tall)
        count--;
    return count;
}

/* Moves the line onto the stretches' crests, and takes their means, all weighted by height. */
static bool refit(const survey *field, band *line) {
    stretch parts[MOST_STRETCHES];
    const size_t count = fit_stretches(field, line, parts);
    double total = 0, along = 0, square = 0, product = 0;
    ridge mean = {0};
    for (size_t s = 0; s < count; s++)
        total += parts[s].fit.height;
    for (const stretch *part = parts; part < parts + count; part++) {
        const double weight = part->fit.height / total;
        along += weight * part->along;
        square += weight * part->along * part->along;
        product += weight * part->along * part->fit.offset;
        mean.offset += weight * part->fit.offset;
        mean.width += weight * part->fit.width;
        mean.height += weight * part->fit.height;
        mean.background += weight * part->fit.background;
    }
    /* A blob is no band: the stretches must spread over more than a width. */
    if (count < 3 || 12 * (square - along * along) < line->width * line->width)
        return false;
    shift(line, along, mean.offset);
    line->angle += atan((product - along * mean.offset) / (square - along * along));
    line->width = mean.width;
    line->peak = mean.background + mean.height;
    line->background = mean.background;
    return true;
}

static bool refine(const survey *field, band *line) {
    for (size_t i = 0; i < REFINEMENTS; i++) {
        const band before = *line;
        if (!refit(field, line))
            return false;
        if (fabs(line->width / before.width - 1) < 0.01 && fabs(line->angle - before.angle) < 0.003)
            break;
    }
    return line->peak - line->background > 0.25 * fabs(line->peak);
}

static bool open_survey(survey *field, ppm_pool *pool, ppm_error *error) {
    const size_t count = field->source->count;
    for (size_t i = 0; i < count; i++) {
        field->middle[0] += field->x[i] / (double)count;
        field->middle[1] += field->y[i] / (double)count;
        field->mean += field->values[i] / (double)count;
    }
    for (size_t i = 0; i < count; i++)
        field->radius = fmax(field->radius,
                             hypot(field->x[i] - field->middle[0], field->y[i] - field->middle[1]));
    field->bin_width = fmax(fmax(field->source->horizon / STRIP_BINS, field->source->spacing / 1.5),
                            field->radius / 100);
    field->bin_count = (size_t)fmax(2 * field->radius / field->bin_width, 0) + 3;
    field->bins = PPM_NEW(pool, double, field->bin_count, error);
    field->masked = PPM_NEW(pool, bool, count, error);
    field->samples = PPM_NEW(pool, ridge_sample, count, error);
    return field->bins && field->masked && field->samples;
}

static void search(survey *field, bands *found) {
    for (double first = 0; found->count < MOST_BANDS; found->count++) {
        band *line = &found->items[found->count];
        mask_bands(field, found, MOST_BANDS);
        const double strength = strongest_strip(field, line);
        first = fmax(first, strength);
        if (strength <= LEAST_STRENGTH * first || !refine(field, line))
            break;
    }
    /* The earlier bands were measured through their crossings with the later ones. */
    for (size_t b = 0; b < found->count && found->count > 1; b++) {
        band again = found->items[b];
        mask_bands(field, found, b);
        if (refine(field, &again))
            found->items[b] = again;
    }
}

static int steepest_rise_first(const void *a, const void *b) {
    const double first = ((const band *)a)->angle, second = ((const band *)b)->angle;
    return (first < second) - (first > second);
}

bool bands_find(const run *source, const double *values, bands *found, ppm_error *error) {
    survey field = {source, source->position[source->axes[0]], source->position[source->axes[1]],
                    .values = values};
    ppm_pool pool = {0};
    *found = (bands){0};
    const bool opened = open_survey(&field, &pool, error);
    if (opened)
        search(&field, found);
    ppm_pool_free(&pool);
    for (size_t b = 0; b < found->count; b++)
        found->items[b].angle = remainder(found->items[b].angle, M_PI);
    qsort(found->items, found->count, sizeof(band), steepest_rise_first);
    return opened;
}
