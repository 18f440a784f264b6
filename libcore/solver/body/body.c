#include "solver/body/body.h"

#include "solver/kernel/kernels.h"
#include "solver/parallel/ranks.h"

double ppm_body_estimate(const ppm_cloud *cloud, ppm_breakage breakage, int32_t ranks) {
    const double reach = cloud->horizon / cloud->spacing + (cloud->on_lattice ? 0 : 0.75);
    const double family =
        fmin((double)cloud->count,
             cloud->dimension == 3 ? 4 * M_PI / 3 * reach * reach * reach : M_PI * reach * reach);
    const double per_entry =
        (cloud->on_lattice ? 1 : 21) + (breakage == PPM_BREAK_ON_WORK ? 32 : 0);
    const double shared = (breakage ? 30.0 : 20.0) * sizeof(double);
    const double own =
        sizeof(ppm_own) + sizeof(ppm_motion) + sizeof(ppm_family) + sizeof(ppm_report);
    const double whole_cloud = 8 * sizeof(double); /* every rank reads all the points */
    return (double)cloud->count *
           (whole_cloud + (shared + own + family * per_entry / PPM_WIDEST) / ranks);
}

bool ppm_body_lay_out(ppm_body *body, const ppm_cloud *cloud, ppm_pool *pool, ppm_error *error) {
    body->cloud = cloud;
    body->dimension = cloud->dimension;
    body->width = body->kernels->width;
    if (!ppm_layout_make(&body->layout, cloud, pool, error))
        return false;
    body->first_slot = body->layout.rank_start[ppm_rank()];
    body->slot_count = body->layout.rank_start[ppm_rank() + 1] - body->first_slot;
    body->pack_count = body->slot_count / body->width;
    body->marks = PPM_NEW(pool, ppm_marks, (size_t)body->pack_count, error);
    body->windows = ppm_pool_take(pool, (size_t)ppm_rank_count(), sizeof *body->windows, error);
    if (!body->marks || !body->windows)
        return false;
    for (int64_t slot = 0; slot < body->slot_count; slot++)
        if (ppm_body_point(body, slot) >= 0)
            ppm_body_marks(body, slot)->occupied |= ppm_body_bit(body, slot);
    return true;
}

bool ppm_body_new_packs(const ppm_body *body, ppm_packs *packs, size_t point_size, ppm_pool *pool,
                        ppm_error *error) {
    packs->members = (int64_t)(point_size / sizeof(double));
    packs->values = ppm_pool_take(pool, packs->shared ? PPM_WIDEST : (size_t)body->slot_count + 1,
                                  point_size, error);
    return packs->values != NULL;
}

/* Arrays lie an odd number of cache lines apart, so that one slot's values share no cache set. */
static bool new_arrays(const ppm_body *body, double **const *arrays, size_t count, ppm_pool *pool,
                       ppm_error *error) {
    const int64_t page = 512, stagger = 5 * (int64_t)PPM_WIDEST;
    const int64_t margin = (body->below / PPM_WIDEST + 1) * PPM_WIDEST;
    const int64_t stride = ((margin + body->slot_count + body->above) / page + 1) * page + stagger;
    double *values = PPM_NEW(pool, double, (size_t)stride *count, error);
    for (size_t i = 0; values && i < count; i++)
        *arrays[i] = values + margin + stride * (int64_t)i;
    return values != NULL;
}

static bool new_shared_arrays(ppm_body *body, ppm_pool *pool, ppm_error *error) {
    double **arrays[40];
    size_t count = 0;
    for (int32_t i = 0; i < 3; i++)
        arrays[count++] = &body->displacement[i];
    for (int32_t i = 0; i < 9; i++)
        arrays[count++] = &body->a[i];
    arrays[count++] = &body->c;
    arrays[count++] = &body->volume;
    for (int32_t i = 0; i < 3; i++) {
        arrays[count++] = &body->position[i];
        arrays[count++] = &body->velocity[i];
    }
    arrays[count++] = &body->free_length;
    arrays[count++] = &body->modulus;
    for (int32_t i = 0; i < 9; i++)
        arrays[count++] = &body->a_pressed[i];
    arrays[count++] = &body->step.per_point[0];
    arrays[count++] = &body->step.per_point[1];
    return new_arrays(body, arrays, count, pool, error);
}

static void place_points(ppm_body *body) {
    const int64_t *window = body->windows[ppm_rank()];
    for (int64_t slot = window[0] - body->first_slot; slot < window[1] - body->first_slot; slot++) {
        const int64_t point = ppm_body_point(body, slot);
        if (point < 0)
            continue;
        for (int32_t axis = 0; axis < body->dimension; axis++)
            body->position[axis][slot] = body->cloud->position[axis][point];
        body->volume[slot] = body->cloud->volume[body->layout.lattice ? 0 : point];
        body->free_length[slot] = 1;
    }
}

/* Pages that nothing touches cost no memory, so what a case does not use is allocated too. */
bool ppm_body_allocate(ppm_body *body, int64_t reach, ppm_pool *pool, ppm_error *error) {
    body->below = body->below > reach ? body->below : reach;
    body->above = body->above > reach ? body->above : reach;
    const int64_t first = body->first_slot - body->below;
    const int64_t end = body->first_slot + body->slot_count + body->above;
    body->windows[ppm_rank()][0] = first > 0 ? first : 0;
    body->windows[ppm_rank()][1] = end < body->layout.slot_count ? end : body->layout.slot_count;
    ppm_ranks_add((int64_t *)body->windows, 2 * (size_t)ppm_rank_count());
    if (!new_shared_arrays(body, pool, error))
        return false;
    place_points(body);
    const size_t entries = (size_t)body->bonds.first[body->pack_count];
    const size_t floats = body->breakage == PPM_BREAK_ON_WORK ? entries * (size_t)body->width : 0;
    return (body->bonds.breaking = PPM_NEW(pool, uint8_t, entries, error)) &&
           (body->bonds.broken = PPM_NEW(pool, uint8_t, entries, error)) &&
           (body->bonds.cut = PPM_NEW(pool, uint8_t, entries, error)) &&
           (body->bonds.work = PPM_NEW(pool, float, floats, error)) &&
           ppm_body_new_packs(body, &body->own, sizeof(ppm_own), pool, error) &&
           ppm_body_new_packs(body, &body->motion, sizeof(ppm_motion), pool, error) &&
           ppm_body_new_packs(body, &body->outside, sizeof(ppm_outside), pool, error) &&
           ppm_body_new_packs(body, &body->damage, sizeof(ppm_damage), pool, error) &&
           ppm_body_new_packs(body, &body->family, sizeof(ppm_family), pool, error) &&
           ppm_body_new_packs(body, &body->report, sizeof(ppm_report), pool, error);
}

void ppm_body_get(const ppm_body *body, const ppm_packs *packs, int64_t slot, void *point) {
    const double *from = ppm_body_at(body, packs, slot, 0);
    for (int64_t member = 0; member < packs->members; member++)
        memcpy((char *)point + (size_t)member * sizeof(double), from + member * body->width,
               sizeof(double));
}

void ppm_body_put(const ppm_body *body, const ppm_packs *packs, int64_t slot, const void *point) {
    double *to = ppm_body_at(body, packs, slot, 0);
    for (int64_t member = 0; member < packs->members; member++)
        memcpy(to + member * body->width, (const char *)point + (size_t)member * sizeof(double),
               sizeof(double));
}

int64_t ppm_body_find_bond(const ppm_body *body, int64_t slot, int64_t other) {
    const int64_t *range = body->bonds.first + ppm_body_pack(body, slot);
    int64_t low = range[0], high = range[1];
    while (low < high) {
        const int64_t middle = low + (high - low) / 2;
        if (ppm_body_neighbour(body, slot, middle) < other)
            low = middle + 1;
        else
            high = middle;
    }
    /* In a lattice narrower than a family, several entries share an offset. */
    for (; low < range[1] && ppm_body_neighbour(body, slot, low) == other; low++)
        if (body->bonds.intact[low] & ppm_body_bit(body, slot))
            return low;
    return -1;
}
