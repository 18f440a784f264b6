/* The patch of the picture plane that each point stands for, in the reference configuration:
   its lattice cell, or else its Voronoi cell, cut off where the body ends. */
#ifndef POST_CELLS_H
#define POST_CELLS_H

#include "tools/ppm-post/input/nearby.h"

enum { CELL_MOST_CORNERS = 24 };

typedef struct {
    size_t count;
    double corners[CELL_MOST_CORNERS][2]; /* in order, from the point */
} cell;

/* Leaves in `index` the points that may share a corner with this one. */
void cell_of_point(const run *source, nearby *index, size_t point, cell *shape);

#endif
