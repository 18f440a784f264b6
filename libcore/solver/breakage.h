/* Dropping broken bonds; kernel/pull.c picks them and kernel/crack.h says what follows. */
#ifndef PPM_BREAKAGE_H
#define PPM_BREAKAGE_H

#include "solver/body/body.h"

/* Sets body->threshold from the case's `fracture`, once the families are surveyed. */
bool ppm_breakage_calibrate(ppm_body *body, const ppm_node *fracture, ppm_error *error);

/* Drops the pack's flagged bonds and books the energy that this releases. It runs between the move
   and the first pass, and writes to its own pack only. */
void ppm_breakage_settle(ppm_body *body, int64_t pack);

#endif
