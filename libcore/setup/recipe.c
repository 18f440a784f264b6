#include "setup/recipe.h"

#include <inttypes.h>

static const char *const environment_names[] = {"temperature", "suction"};

static bool open_parameters(ppm_recipe *recipe, const ppm_key *section, const ppm_node *node,
                            ppm_pool *pool, ppm_error *error) {
    const ppm_key *key = NULL;
    for (size_t i = 0; (key = ppm_key_child(section, i)); i++) {
        const ppm_node *child = ppm_node_get(node, key->name);
        if (key->kind == PPM_KEY_SECTION
                ? !open_parameters(recipe, key, child, pool, error)
                : key->kind != PPM_KEY_TEXT && !ppm_field_open(&recipe->parameters[key->slot],
                                                               child, key->fallback, pool, error))
            return false;
    }
    return true;
}

static bool open_size(ppm_recipe *recipe, ppm_pool *pool, ppm_error *error) {
    static const char *const names[] = {[PPM_GIVEN_PC] = "preconsolidation",
                                        [PPM_GIVEN_PC_SAT] = "saturated_preconsolidation",
                                        [PPM_GIVEN_RATIO] = "overconsolidation_ratio"};
    for (ppm_given_size given = PPM_GIVEN_PC; given <= PPM_GIVEN_RATIO; given++) {
        const ppm_node *node = ppm_node_get(recipe->initial, names[given]);
        if (!node)
            continue;
        if (recipe->given != PPM_GIVEN_NONE)
            return PPM_REFUSE_NODE(node, error, "%s is given too; keep one", names[recipe->given]);
        recipe->given = given;
        if (!ppm_field_open(&recipe->size, node, 0, pool, error))
            return false;
    }
    return true;
}

static bool open_initial(ppm_recipe *recipe, const ppm_node *root, ppm_pool *pool,
                         ppm_error *error) {
    static const char *const components[] = {"stress.xx", "stress.yy", "stress.zz",
                                             "stress.xy", "stress.yz", "stress.zx"};
    const ppm_node *initial = recipe->initial;
    for (size_t k = 0; k < PPM_COMPONENTS; k++)
        if (!ppm_field_open(&recipe->stress[k], ppm_node_get(initial, components[k]), 0, pool,
                            error))
            return false;
    const double fallbacks[] = {recipe->parameters[PPM_REFERENCE_TEMPERATURE].constant, 0};
    for (size_t k = 0; k < 2; k++) {
        const ppm_node *field = ppm_node_get(ppm_node_get(root, "fields"), environment_names[k]);
        const ppm_node *start = ppm_node_get(initial, environment_names[k]);
        if (!ppm_field_open(&recipe->start[k], start, fallbacks[k], pool, error) ||
            !ppm_field_open(&recipe->field[k], field, fallbacks[k], pool, error))
            return false;
    }
    return ppm_field_open(&recipe->pressure, ppm_node_get(initial, "pressure"), 0, pool, error) &&
           ppm_field_open(&recipe->specific_volume, ppm_node_get(initial, "specific_volume"), 1,
                          pool, error) &&
           open_size(recipe, pool, error);
}

bool ppm_recipe_open(ppm_recipe *recipe, const ppm_node *root, const ppm_node *region,
                     ppm_pool *pool, ppm_error *error) {
    *recipe = (ppm_recipe){.material = ppm_node_get(region, "material"),
                           .initial = ppm_node_get(region, "initial")};
    if (!recipe->material && !(recipe->material = ppm_node_require(root, "material", error)))
        return false;
    if (!recipe->initial)
        recipe->initial = ppm_node_get(root, "initial");
    recipe->model_index = (size_t)ppm_node_number(recipe->material, "model", 0);
    recipe->model = ppm_model_at(recipe->model_index);
    if (ppm_node_get(recipe->material, "density") &&
        ppm_node_get(recipe->material, "solid_density"))
        return PPM_REFUSE_NODE(recipe->material, error, "has density and solid_density; keep one");
    if (ppm_node_get(recipe->material, "retention") &&
        !ppm_node_get(recipe->initial, "specific_volume"))
        return PPM_REFUSE_NODE(recipe->material, error,
                               "retention needs pores; add "
                               "initial.specific_volume");
    return open_parameters(recipe, &recipe->model->keys, recipe->material, pool, error) &&
           open_initial(recipe, root, pool, error);
}

static bool evaluate_environment(const ppm_recipe *recipe, size_t k, const ppm_site *site,
                                 double *value, ppm_error *error) {
    double start = 0;
    if (!ppm_field_at(&recipe->start[k], site, 0, &start, error) ||
        !ppm_field_at(&recipe->field[k], site, 0, value, error))
        return false;
    if (!recipe->field[k].node)
        *value = start;
    return !recipe->start[k].node || fabs(*value - start) <= 1e-9 * fabs(start) ||
           PPM_REFUSE_NODE(recipe->start[k].node, error,
                           "is %g, but fields.%s starts at %g; make them agree, or remove one",
                           start, environment_names[k], *value);
}

bool ppm_recipe_evaluate(const ppm_recipe *recipe, const ppm_site *site, ppm_point *point,
                         ppm_error *error) {
    point->state = (ppm_state){0};
    for (size_t slot = 0; slot < PPM_PARAMETERS; slot++)
        if (!ppm_field_at(&recipe->parameters[slot], site, 0, &point->parameters.value[slot],
                          error))
            return false;
    double pressure = 0;
    if (!ppm_field_at(&recipe->pressure, site, 0, &pressure, error))
        return false;
    for (size_t k = 0; k < PPM_COMPONENTS; k++) {
        if (!ppm_field_at(&recipe->stress[k], site, 0, &point->state.stress[k], error))
            return false;
        if (k < 3 && !recipe->stress[k].node)
            point->state.stress[k] = 0 - pressure;
    }
    return ppm_field_at(&recipe->specific_volume, site, 0, &point->state.specific_volume, error) &&
           evaluate_environment(recipe, 0, site, &point->environment.temperature, error) &&
           evaluate_environment(recipe, 1, site, &point->environment.suction, error);
}

bool ppm_recipe_complete(const ppm_recipe *recipe, const ppm_site *site, ppm_point *point,
                         ppm_error *error) {
    double size = 0;
    if (!ppm_field_at(&recipe->size, site, 0, &size, error))
        return false;
    if (!recipe->model->start || recipe->model->start(&point->parameters, point->environment,
                                                      recipe->given, size, &point->state, error))
        return true;
    if (site->id > 0)
        ppm_error_locate(error, "at point %" PRId64, site->id);
    return PPM_FAIL_IN(recipe->material, error);
}
