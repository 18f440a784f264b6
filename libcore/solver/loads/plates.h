/* Rigid planes that start touching the body and travel along their normals. */
#ifndef PPM_PLATES_H
#define PPM_PLATES_H

#include "solver/loads/boundary.h"

typedef struct {
    ppm_field travel;
    double start;
} ppm_plate_path;

/* Fills body->step.plates, and returns their paths in the same order. */
ppm_plate_path *ppm_plates_open(ppm_body *body, const ppm_node *plates, ppm_pool *pool,
                                ppm_error *error);
bool ppm_plates_move(const ppm_plate_path *paths, ppm_body *body, double time, ppm_error *error);

/* The energy in the springs between a point and the plates. */
double ppm_plates_energy(const ppm_body *body, int64_t slot);

/* As ppm_boundary_read. */
void ppm_plate_read(const ppm_body *body, size_t index, ppm_sum sums[PPM_READINGS]);

#endif
