/* Compares the case in hand with the one that a stream was made from. */
#ifndef PPM_RUN_ORIGIN_H
#define PPM_RUN_ORIGIN_H

#include "run.h"

/* Refuses a checkpoint or an earlier run of another material or initial state. */
bool origin_check_body(const ppm_reader *reader, const run *r);

/* The geometry is the grid's. This refuses a --set of it that ppm-grid did not get, and warns of a
   grid that is older than an edit of the case. */
bool origin_check_grid(const run *r);

#endif
