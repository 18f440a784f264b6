/* Gives every point its material, mass and initial state. */
#ifndef PPM_POPULATE_H
#define PPM_POPULATE_H

#include "solver/loads/mirror.h"

/* The families must be surveyed and body->step.gravity set. */
bool ppm_populate(ppm_body *body, const ppm_mirror *mirror, const ppm_node *root, ppm_pool *pool,
                  ppm_error *error);

/* The masses must be set on all ranks. */
bool ppm_set_initial_velocity(ppm_body *body, const ppm_node *root, ppm_error *error);

#endif
