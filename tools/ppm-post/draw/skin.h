/* A frame as coloured patches on the deformed body. Neighbouring patches share their corners, so
   the skin has no gaps, except where the body has torn. */
#ifndef POST_SKIN_H
#define POST_SKIN_H

#include "cells.h"

typedef struct {
    double place[2], value;
} skin_node;

/* A fan of triangles about the first node. */
typedef struct {
    size_t count;
    skin_node nodes[1 + 2 * CELL_MOST_CORNERS];
} skin_patch;

typedef struct {
    const run *source;
    nearby index;
    double magnify;
    const double *values, *damage, *displacement[2];
    double (*gradient)[2][2]; /* of the displacement, at each point */
} skin;

bool skin_open(skin *surface, const run *source, double magnify, ppm_error *error);

/* Takes up the run's frame in hand. */
void skin_update(skin *surface, const char *field);

void skin_patch_of(skin *surface, size_t point, skin_patch *patch);

#endif
