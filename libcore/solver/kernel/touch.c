/* Contact between points whose bond has broken or was cut. That is nearly all the contact at a
   crack, and it needs no search. */
#include "solver/kernel/pack.h"
#include "solver/kernel/pair.h"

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
        vector towards = across(body->displacement, f.displacement, b);
        PPM_UNROLLED (i, 3)
            towards.at[i] = i < v.dim ? towards.at[i] + b.xi.at[i] : lanes_of(0);
        const lanes now = dot(v.dim, towards, towards);
        const lanes touching = touching_squared(body->contact_range, dot(v.dim, b.xi, b.xi),
                                                self.free_length * there(body->free_length, b));
        const uint32_t pressed = parted & lanes_to_bits((now < touching) & (now > 0));
        if (!pressed)
            continue;
        const pair_end other = {there(body->volume, b), there(body->modulus, b),
                                there(body->free_length, b)};
        add_repulsion(&sum, lanes_from_bits(pressed), body->contact_stiffness, self, other, towards,
                      touching);
    }
    return sum;
}

PPM_INLINE void touch(ppm_body *body, int64_t pack, variant v) {
    ppm_marks *marks = &body->marks[pack];
    if (!(marks->exposed | marks->surface))
        return;
    marks->outside |= marks->exposed | marks->surface;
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
