/* From a case's material and initial state to the numbers of one point. */
#ifndef PPM_RECIPE_H
#define PPM_RECIPE_H

#include "files/field.h"
#include "material/model.h"

typedef struct {
    const ppm_node *material, *initial;
    size_t model_index;
    const ppm_model *model;
    ppm_field parameters[PPM_PARAMETERS];
    ppm_field pressure, stress[PPM_COMPONENTS], specific_volume, size;
    ppm_given_size given;
    ppm_field start[2], field[2]; /* temperature and suction: `initial`'s, and `fields`' */
} ppm_recipe;

/* `region` is an entry of `regions`, or NULL for the case's own material and initial state. */
bool ppm_recipe_open(ppm_recipe *recipe, const ppm_node *root, const ppm_node *region,
                     ppm_pool *pool, ppm_error *error);

typedef struct {
    ppm_parameters parameters;
    ppm_environment environment;
    ppm_state state;
} ppm_point;

/* Sets all but the size of the yield surface, so that the caller can still add to the stress. */
bool ppm_recipe_evaluate(const ppm_recipe *recipe, const ppm_site *site, ppm_point *point,
                         ppm_error *error);

/* Sets that size, and checks the point. */
bool ppm_recipe_complete(const ppm_recipe *recipe, const ppm_site *site, ppm_point *point,
                         ppm_error *error);

#endif
