/* The passes over bonds that weights.c needs. They exist for irregular clouds only. */
#include "solver/kernel/pack.h"

/* A bond keeps a say, and cannot drown out the others. */
static const double least_weight = 0.25, most_weight = 4;

PPM_INLINE void smooth(ppm_body *body, int64_t pack, variant v) {
    const family f = family_of(body, pack, v);
    const double fade = 1 / (1.1 * body->cloud->horizon * body->cloud->horizon);
    lanes total = here(body->volume, pack);
    matrix sum = scale(v.dim, total, matrix_here(v.dim, body->a_pressed, pack));
    for (int64_t k = 0; k < f.count; k++) {
        const bond b = bond_of(body, &f, k);
        const lanes share = volume_of(body, b) * (1 - fade * dot(v.dim, b.xi, b.xi));
        sum = add(v.dim, sum, share, both_ends(body->a_pressed, diagonal(v.dim, lanes_of(0)), b));
        total += share;
    }
    to_symmetric(v.dim, scale(v.dim, 1 / total, sum), PACK(body, own, pack)->stretch);
}

PPM_INLINE void slope(ppm_body *body, int64_t pack, variant v) {
    store_matrix(
        v.dim, body->a_pressed, pack,
        product(v.dim, matrix_here(v.dim, body->a, pack), displacement_gradient(body, pack, v)));
}

/* Down the gradient of the misfit. Every term is even under the exchange of a bond's ends. */
PPM_INLINE void reweigh(ppm_body *body, int64_t pack, variant v) {
    const family f = family_of(body, pack, v);
    const matrix own_inverse = matrix_here(v.dim, body->a, pack);
    const matrix own_slope = matrix_here(v.dim, body->a_pressed, pack);
    const vector zero = {{lanes_of(0), lanes_of(0), lanes_of(0)}};
    for (int64_t k = 0; k < f.count; k++) {
        const bond b = bond_of(body, &f, k);
        const matrix inverses = both_ends(body->a, own_inverse, b);
        const lanes descent =
            dot(v.dim, across(body->displacement, f.displacement, b),
                apply(v.dim, zero, inverses, b.xi)) -
            dot(v.dim, b.xi, apply(v.dim, zero, both_ends(body->a_pressed, own_slope, b), b.xi));
        const lanes weight =
            weight_of(b) * (1 + lanes_keep(b.bits, v.dim * descent / trace(v.dim, inverses)));
        const lanes code = PPM_UNIT_WEIGHT * lanes_min(lanes_max(weight, lanes_of(least_weight)),
                                                       lanes_of(most_weight)) +
                           0.5;
        const lanes_short rounded =
            __builtin_convertvector(__builtin_convertvector(code, lanes_int), lanes_short);
        memcpy(b.weight, &rounded, sizeof rounded);
    }
}

PPM_INLINE void each_cloud_pack(ppm_body *body, int64_t first, int64_t end, pack_pass *pass) {
    if (body->dimension == 3)
        each_pack_as(body, first, end, pass, (variant){3, false});
    else
        each_pack_as(body, first, end, pass, (variant){2, false});
}

void PPM_PER_ISA(ppm_smooth)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    each_cloud_pack(context, first, end, smooth);
}

void PPM_PER_ISA(ppm_slope)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    each_cloud_pack(context, first, end, slope);
}

void PPM_PER_ISA(ppm_reweigh)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    each_cloud_pack(context, first, end, reweigh);
}
