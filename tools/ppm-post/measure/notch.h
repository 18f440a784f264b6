/* The pre-cracks that a stream's header lists. */
#ifndef POST_NOTCH_H
#define POST_NOTCH_H

#include "tools/ppm-post/input/run.h"

/* The distance from a point to the nearest pre-crack, infinite if there is none. `start` is the
   nearest place on it in the picture's axes, or its tip if that is within two horizons. */
double notch_distance(const run *source, size_t point, double start[2]);

#endif
