#include "solver/regions.h"

#include "material/retention.h"

static const double water_density = 1000;

bool ppm_regions_open(ppm_regions *regions, const ppm_cloud *cloud, const ppm_node *root,
                      ppm_pool *pool, ppm_error *error) {
    const ppm_node *named = ppm_node_get(root, "regions");
    *regions =
        (ppm_regions){cloud, root, PPM_NEW(pool, ppm_region, (named ? named->count : 0) + 1, error),
                      .mixture = strcmp(ppm_node_text(root, "solver.balance", ""), "mixture") == 0};
    if (!regions->list ||
        ((!named || ppm_node_get(root, "material")) &&
         !ppm_recipe_open(&regions->list[regions->count++].recipe, root, NULL, pool, error)))
        return false;
    PPM_EACH_CHILD (node, named) {
        ppm_region *region = &regions->list[regions->count++];
        if (!ppm_cloud_set(cloud, node->name, node, &region->members, error) ||
            !ppm_recipe_open(&region->recipe, root, node, pool, error))
            return false;
    }
    return true;
}

static bool weigh(const ppm_regions *regions, ppm_specimen *specimen, ppm_error *error) {
    const ppm_point *point = &specimen->point;
    const double *value = point->parameters.value;
    const double v = point->state.specific_volume;
    if (value[PPM_SOLID_DENSITY] > 0 && v == 1)
        return PPM_REFUSE_NODE(specimen->recipe->material, error,
                               "solid_density needs "
                               "initial.specific_volume; add it, or give the body's density");
    specimen->density = value[PPM_BODY_DENSITY] + value[PPM_SOLID_DENSITY] / v;
    if (specimen->density == 0)
        return PPM_REFUSE_NODE(specimen->recipe->material, error,
                               "has no mass; add density or solid_density");
    specimen->pore_stress = 0;
    if (!regions->mixture)
        return true;
    ppm_outcome outcome = {.fault = PPM_NO_FAULT};
    const double sr = ppm_retention(&point->parameters, point->environment, v, &outcome).current;
    specimen->density += (1 - 1 / v) * sr * water_density;
    specimen->pore_stress = sr * point->environment.suction;
    return outcome.fault == PPM_NO_FAULT ||
           PPM_REFUSE_NODE(specimen->recipe->material, error, "%s",
                           ppm_fault_text((ppm_fault)outcome.fault));
}

bool ppm_regions_evaluate(const ppm_regions *regions, int64_t point, ppm_specimen *specimen,
                          ppm_error *error) {
    specimen->site = ppm_cloud_site(regions->cloud, point);
    for (size_t r = regions->count; r-- > 0;)
        if (!regions->list[r].members || regions->list[r].members[point] != 0) {
            specimen->recipe = &regions->list[r].recipe;
            return ppm_recipe_evaluate(specimen->recipe, &specimen->site, &specimen->point,
                                       error) &&
                   weigh(regions, specimen, error);
        }
    return PPM_REFUSE_NODE(regions->root, error,
                           "point %lld is in no region; add a 'material' for the rest",
                           (long long)specimen->site.id);
}
