/* Checks that every point can carry a deformation gradient. */
#ifndef GRID_NEIGHBOURS_H
#define GRID_NEIGHBOURS_H

#include "lattice.h"

/* Names the points whose neighbours do not span the space and, in an import, two that coincide.
   Mirror images need no neighbours. An import has no plan. */
bool check_neighbours(const cloud *body, const lattice *plan, ppm_error *error);

#endif
