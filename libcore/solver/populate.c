#include "solver/populate.h"

#include "solver/loads/boundary.h"
#include "solver/regions.h"

static const ppm_node *find_geostatic(const ppm_node *root) {
    const ppm_node *found = ppm_node_get(root, "initial.geostatic");
    PPM_EACH_CHILD (region, ppm_node_get(root, "regions"))
        found = found ? found : ppm_node_get(region, "initial.geostatic");
    return found;
}

/* The one axis along which gravity acts, or -1. */
static int32_t vertical_axis(const ppm_body *body) {
    const double *g = body->step.gravity;
    if ((g[0] != 0) + (g[1] != 0) + (g[2] != 0) != 1)
        return -1;
    return (g[1] != 0) + 2 * (g[2] != 0);
}

static bool check_level(const ppm_body *body, const ppm_node *geostatic, ppm_error *error) {
    const ppm_cloud *cloud = body->cloud;
    if (vertical_axis(body) < 0)
        return PPM_REFUSE_NODE(geostatic, error,
                               "needs gravity along one axis from time zero; add it");
    double box = cloud->dimension == 2 ? cloud->thickness : 1, volume = 0;
    for (int32_t axis = 0; axis < cloud->dimension; axis++) {
        double extent[2];
        ppm_cloud_extent(cloud, (double[]){axis == 0, axis == 1, axis == 2}, false, extent);
        box *= extent[1] - extent[0] + (cloud->on_lattice ? ppm_cloud_step(cloud, axis) : 0);
    }
    for (int64_t point = 0; point < cloud->count; point++)
        volume += cloud->is_grip[point] ? 0 : cloud->volume[point];
    return volume > 0.98 * box ||
           PPM_REFUSE_NODE(geostatic, error,
                           "is in equilibrium only in level ground that fills its "
                           "box; for a slope, remove it and settle the body in a relax stage");
}

static void add_overburden(const ppm_body *body, double weight, ppm_specimen *specimen) {
    const double k0 = ppm_node_number(specimen->recipe->initial, "geostatic.k0", 0);
    for (int32_t axis = 0; axis < 3 && k0 > 0; axis++)
        specimen->point.state.stress[axis] -=
            (axis == vertical_axis(body) ? 1 : k0) * (weight + specimen->pore_stress);
}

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

static bool populate(ppm_body *body, const ppm_node *root, ppm_pool *pool, ppm_pool *scratch,
                     ppm_error *error) {
    ppm_regions regions;
    if (!ppm_regions_open(&regions, body->cloud, root, scratch, error))
        return false;
    body->mixture = regions.mixture;
    body->parameters.shared = is_uniform(&regions);
    if (!ppm_body_new_packs(body, &body->parameters, sizeof(ppm_parameters), pool, error))
        return false;
    const ppm_node *geostatic = find_geostatic(root);
    const int32_t up = vertical_axis(body);
    const double *overburden = NULL;
    if (geostatic &&
        (!check_level(body, geostatic, error) ||
         !(overburden = ppm_overburden(&regions, up, body->step.gravity[up], scratch, error))))
        return false;
    const double given = ppm_node_number(root, "solver.stabilization", -1);
    for (int64_t slot = 0; slot < body->slot_count; slot++) {
        const int64_t point = ppm_body_point(body, slot);
        prepare_slot(body, slot);
        if (point < 0)
            continue;
        ppm_specimen specimen;
        if (!ppm_regions_evaluate(&regions, point, &specimen, error))
            return false;
        if (overburden)
            add_overburden(body, overburden[point], &specimen);
        const double g = given >= 0 ? given : specimen.recipe->model->stabilization;
        if (!ppm_recipe_complete(specimen.recipe, &specimen.site, &specimen.point, error) ||
            !place(body, slot, &specimen, g, error))
            return false;
    }
    return true;
}

bool ppm_populate(ppm_body *body, const ppm_node *root, ppm_pool *pool, ppm_error *error) {
    ppm_pool scratch = {0};
    const bool done = populate(body, root, pool, &scratch, error);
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
        if (point < 0 || (members && members[point] == 0))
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

/* The base and the sides must be held, or the balancing forces would stand in for supports. */
static bool check_supports(const ppm_body *body, int32_t axis, const ppm_node *geostatic,
                           ppm_error *error) {
    double extent[2];
    ppm_cloud_extent(body->cloud, (double[]){axis == 0, axis == 1, axis == 2}, true, extent);
    const double g = body->step.gravity[axis], rim = 0.1 * body->cloud->spacing;
    for (int64_t slot = 0; slot < body->slot_count; slot++) {
        const double x = body->position[axis][slot];
        const bool at_support = (g <= 0 && x < extent[0] + rim) || (g >= 0 && x > extent[1] - rim);
        if (at_support && ppm_body_is_real(body, slot) &&
            !(ppm_body_marks(body, slot)->fixed[axis] & ppm_body_bit(body, slot)))
            return PPM_REFUSE_NODE(geostatic, error,
                                   "needs the base and every side held, but point %.0f "
                                   "is free along %c; add a grip with symmetry or a roller",
                                   body->cloud->id[ppm_body_point(body, slot)], "xyz"[axis]);
    }
    return true;
}

/* Truncated families do not balance a stress that grows with depth, so a constant force takes up
   what is left. Tractions and body forces are no part of that. */
bool ppm_balance_geostatic(ppm_body *body, const ppm_node *root, ppm_error *error) {
    const ppm_node *geostatic = find_geostatic(root);
    for (int32_t axis = 0; geostatic && axis < body->dimension; axis++) {
        if (!check_supports(body, axis, geostatic, error))
            return false;
        for (int64_t slot = 0; slot < body->slot_count; slot++) {
            ppm_marks *marks = ppm_body_marks(body, slot);
            if (!(marks->occupied & ~marks->fixed[axis] & ppm_body_bit(body, slot)))
                continue;
            const double rest = PPM_AT_INDEX(body, motion, slot, force, axis) +
                                PPM_AT(body, motion, slot, mass) * body->step.gravity[axis];
            PPM_AT_INDEX(body, outside, slot, balancing, axis) = -rest;
            PPM_AT_INDEX(body, motion, slot, load, axis) -= rest;
            marks->outside |= ppm_body_bit(body, slot);
        }
    }
    return true;
}
