#include "solver/populate.h"

#include "solver/geostatic.h"
#include "solver/loads/boundary.h"

static bool place(ppm_body *body, int64_t slot, const ppm_specimen *specimen, double g,
                  ppm_error *error) {
    const ppm_point *point = &specimen->point;
    if (body->dimension == 2 &&
        (point->state.stress[PPM_YZ] != 0 || point->state.stress[PPM_ZX] != 0))
        return PPM_REFUSE_NODE(specimen->recipe->initial, error,
                               "plane strain has no stress yz or zx; remove them");
    ppm_own own;
    ppm_body_get(body, &body->own, slot, &own);
    own.state = point->state;
    own.environment = point->environment;
    own.pore_stress = specimen->pore_stress;
    ppm_body_put(body, &body->own, slot, &own);
    for (int64_t lane = 0; lane < (body->parameters.shared ? body->width : 1); lane++)
        if (!body->parameters.shared || PPM_AT(body, parameters, lane, value) == 0)
            ppm_body_put(body, &body->parameters, body->parameters.shared ? lane : slot,
                         &point->parameters);
    ppm_body_marks(body, slot)->model[specimen->recipe->model_index] |= ppm_body_bit(body, slot);
    PPM_AT(body, motion, slot, mass) = specimen->density * body->volume[slot];
    double shape_trace = 0;
    for (int32_t axis = 0; axis < body->dimension; axis++)
        shape_trace += PPM_AT_INDEX(body, family, slot, shape, axis);
    body->c[slot] =
        g * 2 * point->parameters.value[PPM_SHEAR_MODULUS] * body->dimension / shape_trace;
    return true;
}

/* An empty lane is computed with the rest, so it needs harmless numbers. */
static void prepare_slot(const ppm_body *body, int64_t slot) {
    for (int32_t axis = 0; axis < 3; axis++)
        PPM_AT_INDEX(body, own, slot, stretch, axis) = 1;
    PPM_AT(body, own, slot, state.specific_volume) = 1;
    if (!body->parameters.shared) {
        PPM_AT_INDEX(body, parameters, slot, value, PPM_BULK_MODULUS) = 1;
        PPM_AT_INDEX(body, parameters, slot, value, PPM_SHEAR_MODULUS) = 1;
    }
}

static bool is_uniform(const ppm_regions *regions) {
    bool uniform = regions->count == 1;
    for (size_t k = 0; uniform && k < PPM_PARAMETERS; k++)
        uniform = !regions->list[0].recipe.parameters[k].varies_in_space;
    return uniform;
}

static bool populate(ppm_body *body, const ppm_mirror *mirror, const ppm_node *root, ppm_pool *pool,
                     ppm_pool *scratch, ppm_error *error) {
    ppm_regions regions;
    if (!ppm_regions_open(&regions, body->cloud, root, scratch, error))
        return false;
    body->mixture = regions.mixture;
    body->parameters.shared = is_uniform(&regions);
    if (!ppm_body_new_packs(body, &body->parameters, sizeof(ppm_parameters), pool, error))
        return false;
    ppm_ground ground;
    if (!ppm_ground_open(&ground, body, &regions, scratch, error))
        return false;
    const double given = ppm_node_number(root, "solver.stabilization", -1);
    for (int64_t slot = 0; slot < body->slot_count; slot++) {
        /* A ghost lies outside the body, where the case's values need not make sense. */
        const int64_t point =
            body->layout.point_in[ppm_mirror_source(mirror, body->first_slot + slot)];
        prepare_slot(body, slot);
        if (point < 0)
            continue;
        ppm_specimen specimen;
        if (!ppm_regions_evaluate(&regions, point, &specimen, error) ||
            !ppm_ground_load(&ground, point, &specimen, error))
            return false;
        const double g = given >= 0 ? given : specimen.recipe->model->stabilization;
        body->least_stabilization = fmin(body->least_stabilization, g);
        if (!ppm_recipe_complete(specimen.recipe, &specimen.site, &specimen.point, error) ||
            !place(body, slot, &specimen, g, error))
            return false;
    }
    return true;
}

bool ppm_populate(ppm_body *body, const ppm_mirror *mirror, const ppm_node *root, ppm_pool *pool,
                  ppm_error *error) {
    ppm_pool scratch = {0};
    const bool done = populate(body, mirror, root, pool, &scratch, error);
    ppm_pool_free(&scratch);
    return done;
}

static void add_moments(const void *context, int64_t slot, ppm_sum *sums) {
    const ppm_body *body = context;
    const double mass = PPM_AT(body, motion, slot, mass);
    for (int32_t axis = 0; axis < 3; axis++)
        ppm_sum_add(&sums[axis], mass * body->position[axis][slot]);
    ppm_sum_add(&sums[3], mass);
}

static bool set_velocities(ppm_body *body, const ppm_node *initial, const double *members,
                           const double moments[4], ppm_pool *pool, ppm_error *error) {
    ppm_field velocity[3];
    if (!ppm_open_components(velocity, ppm_node_get(initial, "velocity"), body->dimension, pool,
                             error))
        return false;
    double gradient[3][3] = {0};
    PPM_EACH_CHILD (node, ppm_node_get(initial, "velocity_gradient")) {
        if (body->dimension == 2 && strchr(node->name, 'z') && node->number != 0)
            return PPM_REFUSE_NODE(node, error, "plane strain has no z; remove it");
        gradient[node->name[0] - 'x'][node->name[1] - 'x'] = node->number;
    }
    for (int64_t slot = 0; slot < body->slot_count; slot++) {
        const int64_t point = ppm_body_point(body, slot);
        if (!ppm_body_is_real(body, slot) || (members && members[point] == 0))
            continue;
        const ppm_site site = ppm_cloud_site(body->cloud, point);
        for (int32_t i = 0; i < body->dimension; i++) {
            double value = 0;
            if (!ppm_field_at(&velocity[i], &site, 0, &value, error))
                return false;
            for (int32_t j = 0; j < body->dimension; j++)
                value += gradient[i][j] * (site.position[j] - moments[j] / moments[3]);
            body->velocity[i][slot] =
                ppm_body_marks(body, slot)->fixed[i] & ppm_body_bit(body, slot) ? 0 : value;
        }
    }
    return true;
}

bool ppm_set_initial_velocity(ppm_body *body, const ppm_node *root, ppm_error *error) {
    double moments[4];
    ppm_body_total(body, add_moments, body, moments, 4);
    ppm_pool scratch = {0};
    bool well = set_velocities(body, ppm_node_get(root, "initial"), NULL, moments, &scratch, error);
    PPM_EACH_CHILD (region, ppm_node_get(root, "regions")) {
        const double *members = NULL;
        const ppm_node *initial = ppm_node_get(region, "initial");
        well = well && ppm_cloud_set(body->cloud, region->name, region, &members, error) &&
               set_velocities(body, initial ? initial : ppm_node_get(root, "initial"), members,
                              moments, &scratch, error);
    }
    ppm_pool_free(&scratch);
    return well;
}
