/* A body with its loads, stepped in time. All ranks make these calls together, and all get the
   same verdict. */
#ifndef PPM_SIMULATION_H
#define PPM_SIMULATION_H

#include "solver/kernel/kernels.h"
#include "solver/loads/contact.h"
#include "solver/loads/plates.h"

typedef struct {
    const ppm_node *root;
    ppm_body body;
    ppm_mirror mirror;
    ppm_boundaries boundaries;
    ppm_plate_path *plate_paths;
    ppm_contact contact;
    ppm_field environment[2], pressure, gravity[3];
    double stable_step;
    double rate;  /* steps per second of the clock */
    int64_t step; /* taken so far */
    int64_t tick; /* those of them that advanced the clock */
} ppm_simulation;

/* Builds the body at rest and finds its stable step. The simulation must not move, and lives until
   the pool is freed. */
bool ppm_simulation_open(ppm_simulation *simulation, const ppm_node *root, const ppm_cloud *cloud,
                         const ppm_kernels *kernels, ppm_pool *pool, ppm_error *error);

/* Sets the time step to 1 / rate, and finds the forces at time zero. */
bool ppm_simulation_start(ppm_simulation *simulation, double rate, ppm_error *error);

/* After a failure only the body's report is still sound. */
bool ppm_simulation_step(ppm_simulation *simulation, bool clock_runs, ppm_error *error);

/* The second half of a step: stresses and forces from the displacements as they stand. */
bool ppm_simulation_respond(ppm_simulation *simulation, ppm_error *error);

/* Sets everything that the case prescribes for a time. */
bool ppm_simulation_prescribe(ppm_simulation *simulation, double time, ppm_error *error);

static inline double ppm_simulation_time(const ppm_simulation *simulation) {
    return (double)simulation->tick / simulation->rate;
}

ppm_breakage ppm_breakage_of(const ppm_node *root);

#endif
