/* Fits a ridge to scattered values: background + height * 2^-(|2 d / width|^shape) at a distance d
   from its crest. `width` is the full width at half height whether the ridge is pointed, a bell or
   flat-topped, and, unlike a count of points, it is not tied to the grid. */
#ifndef POST_RIDGE_H
#define POST_RIDGE_H

#include <stddef.h>

typedef struct {
    double along, across, value;
} ridge_sample;

typedef struct {
    double offset, tilt; /* the crest is at across = offset + tilt * along */
    double width, shape, background, height;
    double explained; /* the share of the values' variance */
} ridge;

/* The profile at a distance from the crest, in widths. */
double ridge_bell(double distance, double shape);

/* The crest is sought within `guess` of across = 0, and the width from `narrowest` to twice
 * `guess`. */
ridge ridge_fit(const ridge_sample *samples, size_t count, double guess, double narrowest);

#endif
