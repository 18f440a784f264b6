/* Which material and initial state each point of the cloud has. */
#ifndef PPM_REGIONS_H
#define PPM_REGIONS_H

#include "setup/recipe.h"
#include "solver/body/cloud.h"

typedef struct {
    const double *members; /* NULL for all points */
    ppm_recipe recipe;
} ppm_region;

typedef struct {
    const ppm_cloud *cloud;
    const ppm_node *root;
    ppm_region *list; /* the case's own first, if it has one; a later one wins */
    size_t count;
    bool mixture;
} ppm_regions;

bool ppm_regions_open(ppm_regions *regions, const ppm_cloud *cloud, const ppm_node *root,
                      ppm_pool *pool, ppm_error *error);

typedef struct {
    const ppm_recipe *recipe;
    ppm_site site;
    ppm_point point; /* not yet completed */
    double density, pore_stress;
} ppm_specimen;

bool ppm_regions_evaluate(const ppm_regions *regions, int64_t point, ppm_specimen *specimen,
                          ppm_error *error);

#endif
