/* Points picked by box, sphere, half-space or condition: the case's holes and sets. */
#ifndef GRID_SELECTION_H
#define GRID_SELECTION_H

#include "lattice.h"

/* With a lattice, a grip also loses the points that stand on a hole, and ids stay consecutive.
   Without one (NULL), the file's ids are kept. */
bool cut_holes(cloud *body, const lattice *plan, ppm_error *error);

bool name_sets(cloud *body, ppm_error *error);

#endif
