#ifndef PPM_WEIGHTS_H
#define PPM_WEIGHTS_H

#include "solver/loads/mirror.h"

/* Brings an irregular cloud, once surveyed, close to equilibrium under a uniform stress. */
void ppm_balance_weights(ppm_body *body, const ppm_mirror *mirror);

#endif
