/* The longest stable time step, from the largest eigenvalue of the discrete elastic operator. */
#ifndef PPM_STABLE_STEP_H
#define PPM_STABLE_STEP_H

#include "solver/loads/contact.h"
#include "solver/loads/mirror.h"

/* Uses the displacements and velocities as scratch, and leaves them zero. Infinite if no point is
   free to move. */
double ppm_stable_step(ppm_body *body, const ppm_mirror *mirror, const ppm_contact *contact);

#endif
