/* A field between the points, by moving least squares: exact at a point and for a linear field. */
#ifndef POST_STENCIL_H
#define POST_STENCIL_H

#include "tools/ppm-post/input/nearby.h"

typedef struct {
    const run *source;
    nearby index;
    double largest_size;
    double *weights; /* of index.found */
} stencil;

bool stencil_open(stencil *near, const run *source, ppm_error *error);

/* False if the place, given as x, y and z, lies outside the selected body. */
bool stencil_move(stencil *near, const double position[3]);

double stencil_value(const stencil *near, const double *values);

#endif
