/* One material point on its own, as ppm-point and the public interface drive it. */
#ifndef PPM_SPECIMEN_H
#define PPM_SPECIMEN_H

#include "material/substep.h"
#include "setup/recipe.h"

typedef struct {
    const ppm_model *model;
    ppm_parameters parameters;
    ppm_environment environment;
    ppm_station station; /* after the last step */
    double tolerance;    /* of substeps; zero for one backward-Euler step */
} ppm_specimen;

/* `region` is as in ppm_recipe_open. The state and environment of `start`, unless it is NULL,
   replace the case's. The specimen keeps no pointer into the case or the pool. */
bool ppm_specimen_open(ppm_specimen *specimen, const ppm_node *root, const ppm_node *region,
                       const ppm_point *start, ppm_pool *pool, ppm_error *error);

/* One step under strain control. After a fault the specimen is as it was. */
ppm_fault ppm_specimen_step(ppm_specimen *specimen, const double increment[PPM_COMPONENTS],
                            ppm_environment to);

/* Both are elastic unless the last step yielded. Substeps have only the continuum tangent. */
ppm_tangent ppm_specimen_consistent_tangent(const ppm_specimen *specimen);
ppm_tangent ppm_specimen_continuum_tangent(const ppm_specimen *specimen);

typedef struct {
    double strain[PPM_COMPONENTS], stress[PPM_COMPONENTS];
    double p, q, pc, pc_sat, v, sr, temperature, suction, eps_vp, eps_qp, iterations, substeps;
    double eps_v, eps_q;
} ppm_reading;

enum { PPM_READING_COUNT = sizeof(ppm_reading) / sizeof(double) };

/* The names of a reading's numbers, in order. */
extern const char *const ppm_reading_names[PPM_READING_COUNT];

ppm_reading ppm_specimen_read(const ppm_specimen *specimen);

#endif
