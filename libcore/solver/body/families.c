/* From bonds to families: pre-cracks, shape tensors, and who is at a surface. */
#include "basics/limits.h"
#include "solver/body/bonds.h"
#include "solver/kernel/kernels.h"
#include "solver/kernel/matrix.h"
#include "solver/parallel/ranks.h"

/* The outermost row of a flat face is at about 0.4 of the horizon, and the next near 0.2. */
static const double surface_lopsidedness = 0.25;

bool ppm_refuse_large_family(const ppm_body *body, ppm_error *error) {
    return PPM_REFUSE(error, "a horizon of %g m gives a point more than %d bonds; shorten it",
                      body->cloud->horizon, PPM_MAX_FAMILY);
}

bool ppm_body_find_bonds(ppm_body *body, ppm_pool *pool, ppm_error *error) {
    body->bonds.first = PPM_NEW(pool, int64_t, (size_t)body->pack_count + 1, error);
    return body->bonds.first && (body->layout.lattice ? ppm_find_lattice_bonds
                                                      : ppm_find_cloud_bonds)(body, pool, error);
}

static void position_of(const ppm_body *body, int64_t slot, double position[3]) {
    for (int32_t axis = 0; axis < 3; axis++)
        position[axis] = body->position[axis][slot];
}

static void cut_family(const ppm_body *body, const ppm_crack *crack, int64_t slot) {
    double here[3], there[3];
    position_of(body, slot, here);
    if (fabs(ppm_crack_distance(crack, here)) > 1.01 * body->cloud->horizon)
        return;
    const uint8_t bit = ppm_body_bit(body, slot);
    const int64_t *range = body->bonds.first + ppm_body_pack(body, slot);
    for (int64_t entry = range[0]; entry < range[1]; entry++) {
        if (!(body->bonds.intact[entry] & bit))
            continue;
        position_of(body, ppm_body_neighbour(body, slot, entry), there);
        if (ppm_crack_cuts(crack, here, there)) {
            body->bonds.intact[entry] &= (uint8_t)~bit;
            body->bonds.cut[entry] |= bit;
            ppm_body_marks(body, slot)->exposed |= bit;
        }
    }
}

static void cut_packs(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    const ppm_body *body = context;
    for (int64_t slot = first * body->width; slot < end * body->width; slot++) {
        PPM_AT(body, family, slot, uncut_volume) = PPM_AT(body, family, slot, volume);
        for (size_t i = 0; i < body->cloud->crack_count; i++)
            cut_family(body, &body->cloud->cracks[i], slot);
    }
}

matrix ppm_body_invert_shape(const ppm_body *body, int64_t slot) {
    double components[PPM_COMPONENTS];
    for (int32_t k = 0; k < PPM_COMPONENTS; k++)
        components[k] = PPM_AT_INDEX(body, family, slot, shape, k);
    const matrix shape_inverse =
        inverse(body->dimension, from_symmetric(body->dimension, components));
    to_symmetric(3, shape_inverse, components);
    for (int32_t k = 0; k < PPM_COMPONENTS; k++)
        PPM_AT_INDEX(body, own, slot, shape_inverse, k) = components[k];
    return shape_inverse;
}

static bool check_family(const ppm_body *body, int64_t slot, ppm_error *error) {
    const int32_t dimension = body->dimension;
    ppm_family family;
    ppm_body_get(body, &body->family, slot, &family);
    const matrix shape = from_symmetric(dimension, family.shape);
    const double mean = trace(dimension, shape) / dimension;
    if (ppm_body_is_real(body, slot) && /* a ghost has no gradient of its own */
        !(determinant(dimension, shape) > 1e-9 * mean * mean * (dimension == 3 ? mean : 1))) {
        const ppm_site site = ppm_cloud_site(body->cloud, ppm_body_point(body, slot));
        return PPM_REFUSE(
            error,
            "the horizon (%g m) is too small: the bonds of point %lld at (%g, %g, %g) "
            "do not span the space; widen it, or move a pre-crack that isolates the point",
            body->cloud->horizon, (long long)site.id, site.position[0], site.position[1],
            site.position[2]);
    }
    ppm_body_invert_shape(body, slot);
    if (family.lopsided > surface_lopsidedness * body->cloud->horizon)
        ppm_body_marks(body, slot)->surface |= ppm_body_bit(body, slot);
    return true;
}

bool ppm_body_survey(ppm_body *body, ppm_error *error) {
    ppm_team_share(body->kernels->survey, body, body->pack_count);
    ppm_team_share(cut_packs, body, body->pack_count);
    if (body->cloud->crack_count > 0)
        ppm_team_share(body->kernels->survey, body, body->pack_count);
    for (int64_t entry = 0; entry < body->bonds.first[body->pack_count]; entry++)
        body->bonds.count += __builtin_popcount(body->bonds.intact[entry]);
    ppm_ranks_add(&body->bonds.count, 1);
    for (int64_t slot = 0; slot < body->slot_count; slot++)
        if (ppm_body_point(body, slot) >= 0 && !check_family(body, slot, error))
            return false;
    return true;
}
