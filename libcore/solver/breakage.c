#include "solver/breakage.h"

#include "solver/kernel/crack.h"
#include "solver/kernel/kinematics.h"
#include "solver/parallel/ranks.h"

/* A point detaches when its bonds have lost this much of their hold in some direction. */
static const double least_shape_volume = 1e-6, most_shape_loss = 50;

static void add_inner_crossing(const void *context, int64_t slot, ppm_sum *sums) {
    const ppm_body *body = context;
    if (PPM_AT(body, family, slot, lopsided) < 0.08 * body->cloud->horizon) {
        ppm_sum_add(&sums[0], PPM_AT(body, family, slot, crossing));
        ppm_sum_add(&sums[1], 1);
    }
}

/* That of a whole family: the largest on a lattice, and the mean of the inner points in a cloud. */
static double typical_crossing(const ppm_body *body) {
    double largest = 0, inner[2];
    for (int64_t slot = 0; slot < body->slot_count; slot++)
        if (ppm_body_point(body, slot) >= 0)
            largest = fmax(largest, PPM_AT(body, family, slot, crossing));
    largest = ppm_ranks_max(largest);
    ppm_body_total(body, add_inner_crossing, body, inner, 2);
    return body->layout.lattice || inner[1] == 0 ? largest : inner[0] / inner[1];
}

bool ppm_breakage_calibrate(ppm_body *body, const ppm_node *fracture, ppm_error *error) {
    const char *kind = ppm_node_text(fracture, "threshold", "lattice");
    const double rate = ppm_node_number(fracture, "release_rate", 0),
                 horizon = body->cloud->horizon;
    if (strcmp(kind, "lattice") == 0) {
        body->threshold = rate / typical_crossing(body);
    } else if (strcmp(kind, "continuum-3d") == 0) {
        body->threshold = 4 * rate / (M_PI * pow(horizon, 4));
        if (body->dimension == 2)
            return PPM_REFUSE_NODE(fracture, error,
                                   "continuum-3d would make a plane-strain crack's "
                                   "cost depend on the thickness; use continuum-2d or lattice");
    } else {
        double extent[2];
        ppm_cloud_extent(body->cloud, (double[]){0, 0, 1}, true, extent);
        const double layer = ppm_cloud_step(body->cloud, 2);
        const double thickness =
            body->dimension == 2 ? body->cloud->thickness : extent[1] - extent[0] + layer;
        body->threshold = 3 * rate / (2 * thickness * pow(horizon, 3));
    }
    return true;
}

typedef struct {
    matrix shape, moment; /* sums of xi (x) xi V' and eta (x) xi V' */
    double squares;       /* of |eta|^2 V' */
} family_sums;

static void add_bond(int32_t dim, family_sums *sums, vector xi, vector eta, double volume) {
    const vector weighted = {{volume * xi.at[0], volume * xi.at[1], volume * xi.at[2]}};
    sums->shape = add_outer(3, sums->shape, xi, weighted);
    sums->moment = add_outer(3, sums->moment, eta, weighted);
    sums->squares += volume * dot(dim, eta, eta);
}

/* Sums the family with and without its breaking bonds, and drops those. Their force has acted
   until the middle of the step, so that is where the displacements are taken. */
static void drop_bonds(const ppm_body *body, int64_t slot, family_sums *before,
                       family_sums *after) {
    const int64_t *range = body->bonds.first + ppm_body_pack(body, slot);
    const uint8_t bit = ppm_body_bit(body, slot);
    family_sums lost = {0};
    *after = lost;
    for (int64_t entry = range[0]; entry < range[1]; entry++) {
        if (!(body->bonds.intact[entry] & bit))
            continue;
        const int64_t other = ppm_body_neighbour(body, slot, entry);
        vector xi = {{0}}, eta = {{0}};
        for (int32_t i = 0; i < body->dimension; i++) {
            xi.at[i] = body->layout.lattice ? body->bonds.xi[entry - range[0]][i]
                                            : body->position[i][other] - body->position[i][slot];
            eta.at[i] = body->displacement[i][other] - body->displacement[i][slot] -
                        body->step.lag * (body->velocity[i][other] - body->velocity[i][slot]);
        }
        const uint8_t breaking = body->bonds.breaking[entry] & bit;
        add_bond(body->dimension, breaking ? &lost : after, xi, eta,
                 ppm_body_bond_volume(body, slot, entry));
        if (breaking)
            ppm_body_break_bond(body, slot, entry);
    }
    *before = (family_sums){plus(3, after->shape, lost.shape), plus(3, after->moment, lost.moment),
                            after->squares + lost.squares};
}

typedef struct {
    int32_t dim;
    ppm_own own;
    ppm_damage damage;
    flexibility flexibility;
    double c, pressure, swelling; /* the last is the thermal strain of half the step */
} point;

static matrix carried_stress(const point *p) {
    return shift(3, from_symmetric(3, p->own.state.stress), p->pressure + p->own.pore_stress);
}

static matrix gradient_of(const point *p, const family_sums *sums) {
    return product(p->dim, sums->moment, from_symmetric(p->dim, p->own.shape_inverse));
}

/* The energy per volume that the point would hold after an elastic step to these sums. */
static double recoverable(const point *p, const family_sums *sums) {
    const matrix h = gradient_of(p, sums), f = shift(p->dim, h, 1);
    const matrix u = right_stretch(p->dim, rotation(p->dim, f), f);
    const matrix step = strain_between(p->dim, from_symmetric(p->dim, p->own.stretch), u);
    const matrix held = plus(3, elastic_strain(p->flexibility, carried_stress(p)),
                             from_symmetric(3, p->damage.opening));
    const matrix strain = plus(3, held, shift(3, step, -p->swelling));
    const matrix stress =
        series_stress(p->flexibility, from_symmetric(3, p->damage.compliance), strain);
    return 0.5 * contract(3, strain, stress) +
           0.5 * p->c * (sums->squares - contract(3, h, sums->moment));
}

/* Rebuilds K^-1 and S; false if the bonds that are left cannot hold the point. */
static bool rebuild(point *p, matrix whole, const family_sums *sums) {
    const int32_t dim = p->dim;
    const double volume = determinant(dim, sums->shape);
    if (volume < least_shape_volume * determinant(dim, whole) ||
        contract(dim, whole, cofactor(dim, sums->shape)) + (3 - dim) * volume >
            most_shape_loss * volume)
        return false;
    const matrix shape_inverse = inverse(dim, sums->shape);
    to_symmetric(dim, shape_inverse, p->own.shape_inverse);
    to_symmetric(dim, scale(dim, 1 / p->c, minus(dim, shape_inverse, inverse(dim, whole))),
                 p->damage.compliance);
    return !is_distorted(dim, shift(dim, gradient_of(p, sums), 1));
}

/* A detached point holds no energy of its own. It keeps its mass, and hangs on whatever force its
   neighbours still put into its bonds: cutting those too would release energy that nobody books. */
static void detach(point *p) {
    const matrix carried = carried_stress(p);
    p->own.work -= 0.5 * contract(3, carried, elastic_strain(p->flexibility, carried));
    p->c = p->damage.spring = 0;
    to_symmetric(3, diagonal(3, -p->pressure - p->own.pore_stress), p->own.state.stress);
    memset(p->own.shape_inverse, 0, sizeof p->own.shape_inverse);
}

static void settle_point(ppm_body *body, int64_t slot) {
    family_sums before, after;
    drop_bonds(body, slot, &before, &after);
    if (body->c[slot] == 0 || !ppm_body_is_real(body, slot))
        return;
    const ppm_step *step = &body->step;
    point p = {.dim = body->dimension, .c = body->c[slot], .pressure = step->pressure_before};
    ppm_parameters parameters;
    ppm_family family;
    ppm_body_get(body, &body->own, slot, &p.own);
    ppm_body_get(body, &body->damage, slot, &p.damage);
    ppm_body_get(body, &body->parameters, slot, &parameters);
    ppm_body_get(body, &body->family, slot, &family);
    p.flexibility = flexibility_of(&parameters);
    if (step->spread[0] != PPM_HELD) {
        const double next =
            step->spread[0] == PPM_UNIFORM ? step->uniform[0] : step->per_point[0][slot];
        p.swelling =
            parameters.value[PPM_THERMAL_EXPANSION] * (next - p.own.environment.temperature) / 6;
    }
    p.damage.released += recoverable(&p, &before);
    if (rebuild(&p, from_symmetric(p.dim, family.shape), &after))
        p.damage.released -= recoverable(&p, &after);
    else
        detach(&p);
    body->c[slot] = p.c;
    ppm_body_put(body, &body->own, slot, &p.own);
    ppm_body_put(body, &body->damage, slot, &p.damage);
}

void ppm_breakage_settle(ppm_body *body, int64_t pack) {
    ppm_marks *marks = &body->marks[pack];
    for (int32_t lane = 0; lane < body->width; lane++)
        if (marks->unsettled >> lane & 1)
            settle_point(body, pack * body->width + lane);
    marks->damaged |= marks->unsettled;
    marks->exposed |= marks->unsettled;
    marks->unsettled = 0;
}
