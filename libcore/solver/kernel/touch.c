/* Contact between points whose bond has broken or was cut. That is nearly all the contact at a
   crack, and it needs no search. */
#include "solver/kernel/pack.h"
#include "solver/kernel/pair.h"

typedef struct {
    vector towards;
    lanes now, touching; /* squared distances */
} gap;

PPM_INLINE gap gap_of(const ppm_body *body, int64_t pack, const family *f, bond b) {
    gap g = {.towards = across(body->displacement, f->displacement, b)};
    PPM_UNROLLED (i, 3)
        g.towards.at[i] = i < b.v.dim ? g.towards.at[i] + b.xi.at[i] : lanes_of(0);
    g.now = dot(b.v.dim, g.towards, g.towards);
    g.touching = touching_squared(body->contact_range, dot(b.v.dim, b.xi, b.xi),
                                  here(body->free_length, pack) * there(body->free_length, b));
    return g;
}

/* A bond between two detached points carries nothing, and would only keep them from touching. It
   breaks as soon as contact can start without an overlap, which would be energy from nowhere. */
PPM_INLINE void release_detached(ppm_body *body, int64_t pack, uint32_t detached, variant v) {
    const family f = family_of(body, pack, v);
    for (int64_t k = 0; k < f.count; k++) {
        const bond b = bond_of(body, &f, k);
        uint32_t idle = b.bits & detached;
        if (!idle || !(idle &= lanes_to_bits(there(body->c, b) == 0)))
            continue;
        const gap g = gap_of(body, pack, &f, b);
        idle &= lanes_to_bits(g.now > g.touching * (1 + 1e-9));
        body->bonds.breaking[body->bonds.first[pack] + k] |= (uint8_t)idle;
        body->marks[pack].unsettled |= (uint8_t)idle;
    }
}

PPM_INLINE pair_sum press_parted(const ppm_body *body, int64_t pack, variant v) {
    const family f = family_of(body, pack, v);
    const uint8_t *broken = body->bonds.broken + body->bonds.first[pack],
                  *cut = body->bonds.cut + body->bonds.first[pack];
    const pair_end self = {here(body->volume, pack), here(body->modulus, pack),
                           here(body->free_length, pack)};
    pair_sum sum = {0};
    for (int64_t k = 0; k < f.count; k++) {
        const uint32_t parted = broken[k] | cut[k];
        if (!parted)
            continue;
        const bond b = bond_of(body, &f, k);
        const gap g = gap_of(body, pack, &f, b);
        const uint32_t pressed = parted & lanes_to_bits((g.now < g.touching) & (g.now > 0));
        if (!pressed)
            continue;
        const pair_end other = {there(body->volume, b), there(body->modulus, b),
                                there(body->free_length, b)};
        add_repulsion(&sum, lanes_from_bits(pressed), body->contact_stiffness, self, other,
                      g.towards, g.touching);
    }
    return sum;
}

PPM_INLINE void touch(ppm_body *body, int64_t pack, variant v) {
    ppm_marks *marks = &body->marks[pack];
    if (!(marks->exposed | marks->surface))
        return;
    marks->outside |= marks->exposed | marks->surface;
    const uint32_t detached = marks->damaged & lanes_to_bits(here(body->c, pack) == 0);
    if (detached)
        release_detached(body, pack, detached, v);
    const pair_sum sum = marks->exposed ? press_parted(body, pack, v) : (pair_sum){0};
    ppm_outside *outside = PACK(body, outside, pack);
    PPM_UNROLLED (i, 3)
        outside->contact[i] = sum.force.at[i];
    outside->contact_energy = sum.energy;
}

void PPM_PER_ISA(ppm_touch)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    each_pack(context, first, end, touch);
}
