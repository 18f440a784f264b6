/* Checks that every point can carry a deformation gradient. */
#ifndef GRID_NEIGHBOURS_H
#define GRID_NEIGHBOURS_H

#include "cloud.h"

/* Names the points whose neighbours do not span the space and, in an import, two that coincide. */
bool check_neighbours(const cloud *body, ppm_error *error);

#endif
