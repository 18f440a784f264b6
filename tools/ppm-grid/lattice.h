/* Fills a shape and its grips with a lattice, a point at the centre of each cell. */
#ifndef GRID_LATTICE_H
#define GRID_LATTICE_H

#include "shape.h"

typedef struct {
    shape outline;
    double low[3], size[3]; /* the box of whole cells that the grips adjoin */
    double cells[3], step[3];
    double cosine, sine; /* of the rotation about z */
    bool rotated;
    double grip_depth[FACES]; /* zero where there is none */
    bool mirrors[FACES];      /* the grip is a plane of symmetry */
} lattice;

/* Chooses the cells, and checks them against the horizon and the limits. */
bool lattice_plan(lattice *plan, cloud *body, ppm_error *error);

/* Adds the points, x fastest, and the grips' sets. */
bool lattice_fill(const lattice *plan, cloud *body, ppm_error *error);

/* Moves a grip's position onto the body's outermost layer or, across a plane of symmetry, onto its
   mirror image. Leaves any other as it is. */
void lattice_project(const lattice *plan, double position[3]);

/* Whether a position lies beyond a plane of symmetry. */
bool lattice_is_image(const lattice *plan, const double position[3]);

void lattice_jitter(const lattice *plan, cloud *body);

#endif
