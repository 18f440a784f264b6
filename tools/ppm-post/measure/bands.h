/* Straight bands in a field. Each is found as the strip that holds the most of the field, then
   measured in short stretches, away from surfaces and from the other bands. */
#ifndef POST_BANDS_H
#define POST_BANDS_H

#include "tools/ppm-post/input/run.h"

enum { MOST_BANDS = 4 };

typedef struct {
    double centre[2], angle; /* in the picture's axes; radians */
    double width, peak, background;
} band;

typedef struct {
    band items[MOST_BANDS];
    size_t count;
} bands;

/* In order of falling angle, each in (-pi/2, pi/2]. */
bool bands_find(const run *source, const double *values, bands *found, ppm_error *error);

#endif
