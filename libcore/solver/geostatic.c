#include "solver/geostatic.h"

#include <stdlib.h>

const ppm_node *ppm_find_geostatic(const ppm_node *root) {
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

static double k0_of(const ppm_specimen *specimen) {
    return ppm_node_number(specimen->recipe->initial, "geostatic.k0", 0);
}

typedef struct {
    double depth, density, k0, pore_stress;
    int64_t point;
    bool grip; /* takes its stress from the ground beside it, and adds nothing to the profile */
} layer;

static int compare_depths(const void *left, const void *right) {
    const layer *a = left, *b = right;
    if (a->depth != b->depth)
        return a->depth > b->depth ? 1 : -1;
    return a->grip != b->grip ? a->grip - b->grip : (a->point > b->point) - (a->point < b->point);
}

static layer *sort_by_depth(const ppm_ground *ground, const ppm_regions *regions, ppm_pool *pool,
                            ppm_error *error) {
    const ppm_cloud *cloud = regions->cloud;
    const int32_t axis = ground->vertical;
    layer *layers = PPM_NEW(pool, layer, (size_t)cloud->count, error);
    if (!layers)
        return NULL;
    double down[3] = {0}, extent[2];
    down[axis] = copysign(1, ground->body->step.gravity[axis]);
    ppm_cloud_extent(cloud, down, false, extent);
    const double surface = extent[0] - ppm_cloud_step(cloud, axis) / 2;
    for (int64_t point = 0; point < cloud->count; point++) {
        layer *l = &layers[point];
        *l = (layer){.depth = fmax(0, down[axis] * cloud->position[axis][point] - surface),
                     .point = point,
                     .grip = cloud->is_grip[point]};
        ppm_specimen specimen;
        if (l->grip)
            continue;
        if (!ppm_regions_evaluate(regions, point, &specimen, error))
            return NULL;
        l->density = specimen.density;
        l->k0 = k0_of(&specimen);
        l->pore_stress = specimen.pore_stress;
    }
    qsort(layers, (size_t)cloud->count, sizeof *layers, compare_depths);
    return layers;
}

static bool differ(double a, double b) {
    return fabs(a - b) > 1e-3 * fmax(a, b);
}

static bool check_layered(const ppm_ground *ground, const layer *a, const layer *b,
                          ppm_error *error) {
    const ppm_cloud *cloud = ground->body->cloud;
    return b->depth - a->depth > 1e-3 * cloud->spacing ||
           !(differ(a->density, b->density) || differ(a->k0, b->k0) ||
             differ(a->pore_stress, b->pore_stress)) ||
           PPM_REFUSE_NODE(ground->node, error,
                           "needs level layers, but points %.0f and %.0f, at one depth, differ in "
                           "density, k0 or suction; remove it and settle the body in a relax stage",
                           cloud->id[a->point], cloud->id[b->point]);
}

/* The ground is level, so the points sorted by depth are its profile of density. */
static bool integrate(const ppm_ground *ground, const layer *layers, ppm_error *error) {
    const double gravity = fabs(ground->body->step.gravity[ground->vertical]);
    const layer *first = layers, *const end = layers + ground->body->cloud->count;
    while (first + 1 < end && first->grip)
        first++;
    layer above = *first;
    above.depth = 0;
    double weight = 0;
    for (const layer *next = layers; next < end; next++) {
        const double density = next->grip ? above.density : (above.density + next->density) / 2;
        ground->weights[next->point] = weight + gravity * density * (next->depth - above.depth);
        if (next->grip)
            continue;
        if (!check_layered(ground, &above, next, error))
            return false;
        weight = ground->weights[next->point];
        above = *next;
    }
    return true;
}

bool ppm_ground_open(ppm_ground *ground, const ppm_body *body, const ppm_regions *regions,
                     ppm_pool *pool, ppm_error *error) {
    *ground = (ppm_ground){body, ppm_find_geostatic(regions->root), vertical_axis(body), NULL};
    if (!ground->node)
        return true;
    if (!check_level(body, ground->node, error))
        return false;
    const layer *layers = sort_by_depth(ground, regions, pool, error);
    ground->weights = layers ? PPM_NEW(pool, double, (size_t)body->cloud->count, error) : NULL;
    return ground->weights && integrate(ground, layers, error);
}

bool ppm_ground_load(const ppm_ground *ground, int64_t point, ppm_specimen *specimen,
                     ppm_error *error) {
    if (!ground->node)
        return true;
    double *stress = specimen->point.state.stress;
    const double k0 = k0_of(specimen), own = ground->weights[point] + specimen->pore_stress;
    for (int32_t axis = 0; axis < 3 && k0 > 0; axis++)
        stress[axis] -= (axis == ground->vertical ? 1 : k0) * own;
    const double needed = -own - ground->body->step.pressure;
    return ground->body->cloud->is_grip[point] ||
           fabs(stress[ground->vertical] - needed) <= 1e-6 * fabs(needed) ||
           PPM_REFUSE_NODE(
               ground->node, error,
               "point %lld has a vertical stress of %g Pa, but must carry %g Pa; give "
               "every region a geostatic, and a surcharge as equal initial.pressure and "
               "confining_pressure",
               (long long)specimen->site.id, stress[ground->vertical], needed);
}
