/* The rows of the curve: energies, boundaries, plates and probes. */
#ifndef PPM_RUN_CURVE_H
#define PPM_RUN_CURVE_H

#include "solver/energy.h"
#include "solver/simulation.h"

/* The first columns of every row. */
enum {
    CURVE_TIME,
    CURVE_KINETIC,
    CURVE_INTERNAL,
    CURVE_EXTERNAL,
    CURVE_STABILIZATION,
    CURVE_FRACTURE,
    CURVE_CONTACT,
    CURVE_DAMPING,
    CURVE_ENERGY_ERROR,
    CURVE_STEP,
    CURVE_FIXED_COLUMNS
};

typedef struct {
    size_t columns;
    double *row;
    ppm_sum *sums;
    int64_t *probes; /* slots, counted from this rank's first */
    size_t probe_count;
    ppm_energy initial;
    double imbalance,
        stepping;        /* of the row: its energy error, and the part that the scheme explains */
    double energy_scale; /* the denominator of the row's energy error */
} curve;

/* Adds the sample's columns to the header. */
bool curve_open(curve *c, const ppm_simulation *simulation, ppm_header *header, ppm_pool *pool,
                ppm_error *error);

/* Fills the fixed columns. */
void curve_measure_energy(curve *c, ppm_simulation *simulation);

/* Brings the body's report up to date, and fills the other columns. */
bool curve_measure_rest(curve *c, ppm_simulation *simulation, ppm_error *error);

#endif
