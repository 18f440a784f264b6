#include "solver/stable_step.h"

#include "basics/random.h"
#include "solver/kernel/kernels.h"
#include "solver/parallel/ranks.h"

/* Lanczos's estimate approaches the eigenvalue from below. From a random start, the chance that k
   iterations leave it short by more than e is below 1.648 sqrt(n) exp(-sqrt(e) (2k - 1))
   (Kuczynski and Wozniakowski, 1992): with these, under 4e-5 for ten million points. */
enum { ITERATIONS = 40 };
static const double shortfall = 0.06;

/* The current vector is the displacement over `norm`, and the previous one is the velocity. */
typedef struct {
    ppm_body *body;
    double norm, diagonal, off_diagonal;
} lanczos;

static bool is_free(const ppm_body *body, int64_t slot, int32_t axis) {
    return !(ppm_body_marks(body, slot)->fixed[axis] & ppm_body_bit(body, slot));
}

static void randomize(const void *context, int64_t slot, ppm_sum *sums) {
    const ppm_body *body = ((const lanczos *)context)->body;
    const uint64_t id = (uint64_t)(int64_t)body->cloud->id[ppm_body_point(body, slot)];
    double squared = 0;
    for (int32_t axis = 0; axis < body->dimension; axis++) {
        const double value = is_free(body, slot, axis) ? ppm_random((uint64_t)axis, id) - 0.5 : 0;
        body->displacement[axis][slot] = value / sqrt(PPM_AT(body, motion, slot, mass));
        squared += value * value;
    }
    ppm_sum_add(sums, squared);
}

static void project(const void *context, int64_t slot, ppm_sum *sums) {
    const ppm_body *body = ((const lanczos *)context)->body;
    double work = 0;
    for (int32_t axis = 0; axis < body->dimension; axis++)
        work -= body->displacement[axis][slot] * PPM_AT_INDEX(body, motion, slot, force, axis);
    ppm_sum_add(sums, work);
}

static void orthogonalize(const void *context, int64_t slot, ppm_sum *sums) {
    const lanczos *l = context;
    const ppm_body *body = l->body;
    const double mass = PPM_AT(body, motion, slot, mass), unit = 1 / l->norm,
                 per_mass = unit / mass;
    double squared = 0;
    for (int32_t axis = 0; axis < body->dimension; axis++) {
        if (!is_free(body, slot, axis))
            continue;
        const double current = body->displacement[axis][slot] * unit;
        const double next = -PPM_AT_INDEX(body, motion, slot, force, axis) * per_mass -
                            l->diagonal * current - l->off_diagonal * body->velocity[axis][slot];
        body->velocity[axis][slot] = current;
        body->displacement[axis][slot] = next;
        squared += mass * next * next;
    }
    ppm_sum_add(sums, squared);
}

/* Of a tridiagonal matrix, by bisection: x is above every eigenvalue if x - T has positive pivots.
 */
static double largest_eigenvalue(const double *diagonal, const double *off_diagonal, int32_t size) {
    double low = 0, high = 0;
    for (int32_t i = 0; i < size; i++)
        high = fmax(high, diagonal[i] + off_diagonal[i] + (i > 0 ? off_diagonal[i - 1] : 0));
    for (int32_t halving = 0; halving < 50; halving++) {
        const double x = (low + high) / 2;
        double pivot = 1;
        for (int32_t i = 0; i < size && pivot > 0; i++)
            pivot =
                x - diagonal[i] - (i > 0 ? off_diagonal[i - 1] * off_diagonal[i - 1] / pivot : 0);
        *(pivot > 0 ? &high : &low) = x;
    }
    return high;
}

static double bond_frequency_squared(ppm_body *body, const ppm_mirror *mirror) {
    lanczos l = {.body = body};
    double diagonal[ITERATIONS], off_diagonal[ITERATIONS], total = 0;
    ppm_body_total(body, randomize, &l, &total, 1);
    int32_t size = 0;
    for (l.norm = sqrt(total); size < ITERATIONS && l.norm > 1e-12 * l.diagonal; size++) {
        ppm_share_motion(body, mirror);
        ppm_team_share(body->kernels->deform_linear, body, body->pack_count);
        ppm_share_response(body, mirror);
        ppm_team_share(body->kernels->pull_only, body, body->pack_count);
        ppm_body_total(body, project, &l, &total, 1);
        diagonal[size] = l.diagonal = total / (l.norm * l.norm);
        ppm_body_total(body, orthogonalize, &l, &total, 1);
        off_diagonal[size] = l.off_diagonal = l.norm = sqrt(total);
    }
    return isnan(total) ? total
                        : largest_eigenvalue(diagonal, off_diagonal, size) / (1 - shortfall);
}

static double contact_frequency_squared(const ppm_body *body, const ppm_contact *contact) {
    double share = 0, wave_speed_squared = 0;
    for (size_t p = 0; p < body->step.plate_count; p++)
        share = fmax(share, body->step.plates[p].stiffness);
    share += ppm_contact_frequency_share(contact, body);
    for (int64_t slot = 0; share > 0 && slot < body->slot_count; slot++)
        if (ppm_body_is_real(body, slot))
            wave_speed_squared =
                fmax(wave_speed_squared, ppm_body_constrained_modulus(body, slot) *
                                             body->volume[slot] / PPM_AT(body, motion, slot, mass));
    return share * ppm_ranks_max(wave_speed_squared);
}

double ppm_stable_step(ppm_body *body, const ppm_mirror *mirror, const ppm_contact *contact) {
    const double squared =
        bond_frequency_squared(body, mirror) + contact_frequency_squared(body, contact);
    const size_t size = (size_t)(body->below + body->slot_count + body->above) * sizeof(double);
    for (int32_t axis = 0; axis < body->dimension; axis++) {
        memset(body->displacement[axis] - body->below, 0, size);
        memset(body->velocity[axis] - body->below, 0, size);
    }
    return 2 * sqrt(body->step.inertia / squared);
}
