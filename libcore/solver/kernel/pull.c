/* The second pass over bonds: forces, and which bonds break. Every term of a bond's test is even
   under the exchange of its ends, so both ends reach the same verdict, bit for bit. */
#include "solver/kernel/pack.h"
#include "solver/kernel/plate.h"

enum { TILE = 128 / PPM_LANES, ENTRIES_AT_ONCE = 32 };

typedef float lanes_float __attribute__((vector_size(4 * PPM_LANES)));

PPM_INLINE uint32_t stretched(const ppm_body *body, int64_t pack, bond b, vector eta) {
    PPM_UNROLLED (i, 3)
        eta.at[i] += b.xi.at[i];
    const lanes free = here(body->free_length, pack) * there(body->free_length, b) * (1 + 1e-9);
    return lanes_to_bits(dot(b.v.dim, eta, eta) > free * dot(b.v.dim, b.xi, b.xi));
}

/* Cutting a bond that carries t releases t^2 / 2 (c + c'). Compressive stress does not count. */
PPM_INLINE uint32_t releases_enough(const ppm_body *body, int64_t pack, bond b, vector t,
                                    lanes limit) {
    const int32_t dim = b.v.dim;
    const matrix pressed = both_ends(body->a_pressed, matrix_here(dim, body->a_pressed, pack), b);
    const vector tensile = apply(dim, t, scale(dim, lanes_of(-1), pressed), b.xi);
    return lanes_to_bits(dot(dim, tensile, tensile) >= limit);
}

/* The force is taken at the middle of the step. That at its end would gain work from vibration. */
PPM_INLINE lanes power_of(const ppm_body *body, int64_t pack, bond b, vector eta, lanes spring) {
    const int32_t dim = b.v.dim;
    const vector slip = across(body->velocity, vector_here(dim, body->velocity, pack), b);
    PPM_UNROLLED (i, 3)
        eta.at[i] = spring * (eta.at[i] - body->step.lag * slip.at[i]);
    const matrix a = both_ends(body->a_middle, matrix_here(dim, body->a_middle, pack), b);
    return dot(dim, apply(dim, eta, a, b.xi), slip);
}

/* Held as a share of the threshold, since J/m^6 can overflow a float. */
PPM_INLINE uint32_t add_work(const ppm_body *body, int64_t entry, bond b, lanes share) {
    float *stored = body->bonds.work + entry * PPM_LANES;
    lanes_float work;
    memcpy(&work, stored, sizeof work);
    const lanes total = __builtin_convertvector(work, lanes) + lanes_keep(b.bits, share);
    work = __builtin_convertvector(total, lanes_float);
    memcpy(stored, &work, sizeof work);
    return lanes_to_bits(total >= 1);
}

/* A bond that breaks still acts in this step, and is dropped before the next. */
PPM_INLINE void sum_bonds(ppm_body *body, int64_t pack, int64_t from, int64_t to, variant v,
                          ppm_breakage breakage) {
    const family f = family_of(body, pack, v);
    const int64_t first = body->bonds.first[pack];
    const matrix a = matrix_here(v.dim, body->a, pack);
    const lanes c = here(body->c, pack);
    const double twice_threshold = 2 * body->threshold;
    const double work_rate =
        breakage == PPM_BREAK_ON_WORK ? 2 * body->step.lag / body->threshold : 0;
    lanes *force = PACK(body, motion, pack)->force;
    vector sum;
    PPM_UNROLLED (i, 3)
        sum.at[i] = from > 0 ? force[i] : lanes_of(0);
    for (int64_t k = from; k < to; k++) {
        const bond b = bond_of(body, &f, k);
        if (!b.bits)
            continue;
        const vector eta = across(body->displacement, f.displacement, b);
        const lanes spring = c + there(body->c, b);
        vector t = {{spring * eta.at[0], spring * eta.at[1], spring * eta.at[2]}};
        t = apply(v.dim, t, both_ends(body->a, a, b), b.xi);
        PPM_UNROLLED (i, 3)
            if (i < v.dim)
                sum.at[i] += weighted(body, b, t.at[i]);

        uint32_t breaking = 0;
        if (breakage == PPM_BREAK_ON_RELEASE)
            breaking = b.bits & lanes_to_bits(dot(v.dim, t, t) >= twice_threshold * spring);
        if (breakage == PPM_BREAK_ON_WORK)
            breaking = b.bits & add_work(body, first + k, b,
                                         work_rate * power_of(body, pack, b, eta, spring));
        if (__builtin_expect(breaking == 0, true) || !(breaking &= stretched(body, pack, b, eta)))
            continue;
        if (breakage == PPM_BREAK_ON_RELEASE)
            breaking &= releases_enough(body, pack, b, t, twice_threshold * spring);
        body->bonds.breaking[first + k] |= (uint8_t)breaking;
        body->marks[pack].unsettled |= (uint8_t)breaking;
    }
    const lanes volumes =
        to < f.count ? lanes_of(1) : here(body->volume, pack) * common_volume(body, v);
    PPM_UNROLLED (i, 3)
        if (i < v.dim)
            force[i] = volumes * sum.at[i];
}

static void add_plates(ppm_body *body, int64_t pack) {
    ppm_motion *motion = PACK(body, motion, pack);
    plate_target point = {.stiffness = here(body->volume, pack) *
                                       constrained_modulus(PACK(body, parameters, pack)),
                          .inertia = motion->mass * (body->step.inertia / body->step.dt)};
    for (int32_t i = 0; i < body->dimension; i++) {
        point.position.at[i] = here(body->position[i], pack) + here(body->displacement[i], pack);
        point.velocity.at[i] = here(body->velocity[i], pack);
        point.force.at[i] = motion->force[i] + motion->load[i];
    }
    for (size_t p = 0; p < body->step.plate_count; p++) {
        const vector force = plate_force(&body->step.plates[p], &point);
        PPM_UNROLLED (i, 3)
            motion->load[i] += force.at[i];
    }
}

PPM_INLINE void add_loads(ppm_body *body, int64_t pack, int32_t dim) {
    ppm_motion *motion = PACK(body, motion, pack);
    const ppm_outside *outside = PACK(body, outside, pack);
    for (int32_t i = 0; i < dim; i++) {
        motion->load[i] = motion->mass * body->step.gravity[i];
        if (body->marks[pack].outside) {
            motion->load[i] += outside->applied[i] + outside->balancing[i];
            motion->force[i] += outside->contact[i];
        }
    }
    if (body->step.plate_count > 0)
        add_plates(body, pack);
}

/* The neighbours of a whole 3-D family overflow the first-level cache. So a tile of packs goes
   through the lattice's entries a few rows at a time, and finds its neighbours still there. Each
   sum keeps its order. */
PPM_INLINE void sum_tile(ppm_body *body, int64_t first, int64_t end, variant v,
                         ppm_breakage breakage) {
    const int64_t *starts = body->bonds.first;
    const int64_t entries = v.lattice ? starts[1] : 1;
    for (int64_t from = 0; from < entries; from += ENTRIES_AT_ONCE)
        for (int64_t pack = first; pack < end; pack++) {
            const int64_t count = starts[pack + 1] - starts[pack];
            if (body->marks[pack].occupied)
                sum_bonds(body, pack, from,
                          v.lattice && from + ENTRIES_AT_ONCE < count ? from + ENTRIES_AT_ONCE
                                                                      : count,
                          v, breakage);
        }
}

PPM_INLINE void sum_any_tile(ppm_body *body, int64_t first, int64_t end, ppm_breakage breakage) {
    if (body->dimension == 3 && body->layout.lattice)
        sum_tile(body, first, end, (variant){3, true}, breakage);
    else if (body->dimension == 3)
        sum_tile(body, first, end, (variant){3, false}, breakage);
    else if (body->layout.lattice)
        sum_tile(body, first, end, (variant){2, true}, breakage);
    else
        sum_tile(body, first, end, (variant){2, false}, breakage);
}

static void pull_tile(ppm_body *body, int64_t first, int64_t end, ppm_breakage breakage) {
    if (breakage == PPM_BREAK_ON_RELEASE)
        sum_any_tile(body, first, end, PPM_BREAK_ON_RELEASE);
    else if (breakage == PPM_BREAK_ON_WORK)
        sum_any_tile(body, first, end, PPM_BREAK_ON_WORK);
    else
        sum_any_tile(body, first, end, PPM_NO_BREAKAGE);
}

void PPM_PER_ISA(ppm_pull)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    ppm_body *body = context;
    while (first < end) {
        const int64_t stop = first + TILE < end ? first + TILE : end;
        pull_tile(body, first, stop, body->breakage);
        for (; first < stop; first++)
            if (body->marks[first].occupied)
                add_loads(body, first, body->dimension);
    }
}

void PPM_PER_ISA(ppm_pull_only)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    for (; first < end; first += TILE)
        pull_tile(context, first, first + TILE < end ? first + TILE : end, PPM_NO_BREAKAGE);
}
