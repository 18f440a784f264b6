#include "curve.h"

#include "frame.h"
#include "solver/parallel/ranks.h"

enum { PROBE_COLUMNS = FRAME_FIELDS + PPM_COMPONENTS };

static bool declare(curve *c, ppm_header *header, const ppm_node *owner, const char *name,
                    const char *unit, ppm_error *error) {
    const char *full =
        owner ? ppm_pool_format(header->pool, error, "%s.%s", owner->name, name) : name;
    c->columns++;
    return full && ppm_header_add_column(header, (ppm_column){"sample", full, "f64", unit}, error);
}

static bool declare_fixed(curve *c, ppm_header *header, ppm_error *error) {
    static const char *const columns[CURVE_FIXED_COLUMNS][2] = {
        {"time", "s"},          {"kinetic", "J"},  {"internal", "J"}, {"external", "J"},
        {"stabilization", "J"}, {"fracture", "J"}, {"contact", "J"},  {"damping", "J"},
        {"energy_error", "1"},  {"step", "1"}};
    for (size_t i = 0; i < CURVE_FIXED_COLUMNS; i++)
        if (!declare(c, header, NULL, columns[i][0], columns[i][1], error))
            return false;
    return true;
}

static bool declare_readings(curve *c, ppm_header *header, const ppm_node *owners,
                             ppm_error *error) {
    static const char *const names[] = {"ux", "uy", "uz", "fx", "fy", "fz"};
    PPM_EACH_CHILD (owner, owners)
        for (size_t i = 0; i < PPM_COUNT(names); i++)
            if (!declare(c, header, owner, names[i], i < 3 ? "m" : "N", error))
                return false;
    return true;
}

static bool declare_probe(curve *c, ppm_header *header, const ppm_node *probe, ppm_error *error) {
    static const char *const strains[] = {"eps_xx", "eps_yy", "eps_zz",
                                          "eps_xy", "eps_yz", "eps_zx"};
    for (size_t i = 0; i < PROBE_COLUMNS; i++)
        if (i < FRAME_FIELDS
                ? !declare(c, header, probe, frame_fields[i].name, frame_fields[i].unit, error)
                : !declare(c, header, probe, strains[i - FRAME_FIELDS], "1", error))
            return false;
    return true;
}

static bool check_unique(const ppm_node *names, const ppm_node *others, ppm_error *error) {
    PPM_EACH_CHILD (node, names)
        if (ppm_node_get(others, node->name))
            return PPM_REFUSE_NODE(node, error,
                                   "'%s' has this name too, and their columns would "
                                   "clash; rename one",
                                   others->name);
    return true;
}

/* Of points equally near, to within round-off, the one with the lowest id. */
static bool place_probe(const ppm_simulation *s, const ppm_node *probe, int64_t *slot,
                        ppm_error *error) {
    const ppm_cloud *cloud = s->body.cloud;
    double at[3], least = HUGE_VAL;
    ppm_node_vector(probe, NULL, at);
    int64_t best = 0;
    for (int64_t point = 0; point < cloud->count; point++) {
        double squared = 0;
        for (int32_t axis = 0; axis < 3; axis++)
            squared += (cloud->position[axis][point] - at[axis]) *
                       (cloud->position[axis][point] - at[axis]);
        if ((squared < least * (1 - 1e-9) ||
             (squared <= least * (1 + 1e-9) && cloud->id[point] < cloud->id[best])) &&
            !ppm_mirror_is_ghost(&s->mirror, s->body.layout.slot_of[point])) {
            least = squared;
            best = point;
        }
    }
    *slot = s->body.layout.slot_of[best] - s->body.first_slot;
    return sqrt(least) <= cloud->horizon ||
           PPM_REFUSE_NODE(probe, error, "lies %g m from the nearest point; move it into the body",
                           sqrt(least));
}

bool curve_open(curve *c, const ppm_simulation *simulation, ppm_header *header, ppm_pool *pool,
                ppm_error *error) {
    const ppm_node *boundaries = ppm_node_get(simulation->root, "boundary");
    const ppm_node *plates = ppm_node_get(simulation->root, "plates");
    const ppm_node *probes = ppm_node_get(simulation->root, "output.probes");
    *c = (curve){.probes = PPM_NEW(pool, int64_t, probes ? probes->count : 0, error)};
    if (!c->probes || !check_unique(plates, boundaries, error) ||
        !check_unique(probes, boundaries, error) || !check_unique(probes, plates, error) ||
        !declare_fixed(c, header, error) || !declare_readings(c, header, boundaries, error) ||
        !declare_readings(c, header, plates, error))
        return false;
    PPM_EACH_CHILD (probe, probes)
        if (!declare_probe(c, header, probe, error) ||
            !place_probe(simulation, probe, &c->probes[c->probe_count++], error))
            return false;
    return (c->row = PPM_NEW(pool, double, c->columns, error)) &&
           (c->sums = PPM_NEW(pool, ppm_sum, 2 * c->columns, error));
}

void curve_measure_energy(curve *c, ppm_simulation *simulation) {
    const ppm_energy energy = ppm_energy_of(&simulation->body);
    if (simulation->step == 0)
        c->initial = energy;
    const double external = energy.external + c->initial.kinetic;
    c->imbalance = energy.kinetic + energy.internal + energy.damping - external;
    c->stepping = energy.stepping - c->initial.stepping;
    c->energy_scale =
        fmax(fmax(energy.kinetic, energy.noise), fmax(fabs(energy.internal), fabs(external)));
    c->row[CURVE_TIME] = ppm_simulation_time(simulation);
    c->row[CURVE_KINETIC] = energy.kinetic;
    c->row[CURVE_INTERNAL] = energy.internal;
    c->row[CURVE_EXTERNAL] = external;
    c->row[CURVE_STABILIZATION] = energy.stabilization;
    c->row[CURVE_FRACTURE] = energy.fracture;
    c->row[CURVE_CONTACT] = energy.contact;
    c->row[CURVE_DAMPING] = energy.damping;
    c->row[CURVE_ENERGY_ERROR] = fabs(c->imbalance) / c->energy_scale;
    c->row[CURVE_STEP] = (double)simulation->step;
}

static void read_probe(const ppm_body *body, int64_t slot, ppm_sum *sums) {
    for (int64_t i = 0; ppm_body_owns(body, slot) && i < PROBE_COLUMNS; i++)
        ppm_sum_add(&sums[i], i < FRAME_FIELDS
                                  ? *ppm_body_at(body, &body->report, slot, i)
                                  : *ppm_body_at(body, &body->strain, slot, i - FRAME_FIELDS));
}

bool curve_measure_rest(curve *c, ppm_simulation *simulation, ppm_error *error) {
    ppm_body *body = &simulation->body;
    ppm_team_share(body->kernels->report, body, body->pack_count);
    const size_t named = simulation->boundaries.named_count,
                 readings = named + body->step.plate_count;
    const size_t sum_count = PPM_READINGS * readings + PROBE_COLUMNS * c->probe_count;
    memset(c->sums, 0, sum_count * sizeof *c->sums);
    ppm_sum *sums = c->sums;
    bool well = true;
    for (size_t i = 0; i < readings; i++, sums += PPM_READINGS)
        if (i < named)
            well = well &&
                   ppm_boundary_read(&simulation->boundaries.list[i], body, &simulation->mirror,
                                     ppm_simulation_time(simulation), sums, error);
        else
            ppm_plate_read(body, i - named, sums);
    for (size_t i = 0; i < c->probe_count; i++, sums += PROBE_COLUMNS)
        read_probe(body, c->probes[i], sums);
    ppm_ranks_add_sums(c->sums, sum_count);

    double *next = c->row + CURVE_FIXED_COLUMNS;
    for (sums = c->sums; sums < c->sums + PPM_READINGS * readings; sums += PPM_READINGS)
        for (size_t i = 0; i < 6; i++)
            *next++ = ppm_sum_value(&sums[i]) / (i < 3 ? fmax(1, ppm_sum_value(&sums[6])) : 1);
    while (next < c->row + c->columns)
        *next++ = ppm_sum_value(sums++);
    return ppm_ranks_agree(well, error);
}
