#include "solver/loads/mirror.h"

#include <stdlib.h>

static int compare_ghost(const void *key, const void *image) {
    const int64_t a = *(const int64_t *)key, b = ((const ppm_image *)image)->ghost;
    return (a > b) - (a < b);
}

int64_t ppm_mirror_source(const ppm_mirror *mirror, int64_t slot_among_all) {
    const ppm_image *image = mirror->count == 0
                                 ? NULL
                                 : bsearch(&slot_among_all, mirror->images, (size_t)mirror->count,
                                           sizeof(ppm_image), compare_ghost);
    return image ? image->source : slot_among_all;
}

bool ppm_mirror_is_ghost(const ppm_mirror *mirror, int64_t slot_among_all) {
    return ppm_mirror_source(mirror, slot_among_all) != slot_among_all;
}

/* `values` begins at slot `first`, and ghosts from there up to `end` are filled. */
static void reflect(const ppm_mirror *mirror, double *values, uint8_t axes, int64_t first,
                    int64_t end) {
    for (const ppm_image *image = mirror->images; image < mirror->images + mirror->count; image++)
        if (image->ghost >= first && image->ghost < end)
            values[image->ghost - first] =
                (__builtin_parity(image->flips & axes) ? -1 : 1) * values[image->source - first];
}

void ppm_mirror_column(const ppm_mirror *mirror, double *column, uint8_t axes) {
    if (mirror->count > 0)
        reflect(mirror, column, axes, 0, INT64_MAX);
}

typedef struct {
    double *arrays[24];
    uint8_t axes[24];
    size_t count;
} parcel;

static void include(parcel *p, double *array, uint32_t axes) {
    p->arrays[p->count] = array;
    p->axes[p->count++] = (uint8_t)axes;
}

/* A ghost's source may lie on another rank, and so may the ghost's neighbours. */
static void share(const ppm_body *body, const ppm_mirror *mirror, const parcel *p) {
    ppm_body_exchange(body, p->arrays, p->count);
    if (mirror->count == 0)
        return;
    for (size_t i = 0; i < p->count; i++)
        reflect(mirror, p->arrays[i], p->axes[i], body->first_slot,
                body->first_slot + body->slot_count);
    ppm_body_exchange(body, p->arrays, p->count);
}

void ppm_share_motion(const ppm_body *body, const ppm_mirror *mirror) {
    parcel p = {.count = 0};
    for (int32_t i = 0; i < body->dimension; i++) {
        include(&p, body->displacement[i], 1U << i);
        if (body->breakage)
            include(&p, body->velocity[i], 1U << i);
    }
    share(body, mirror, &p);
}

static void include_tensor(parcel *p, int32_t dim, double *const arrays[9]) {
    for (int32_t k = 0; k < dim * dim; k++)
        include(p, arrays[k], 1U << k / dim ^ 1U << k % dim);
}

void ppm_share_tensor(const ppm_body *body, const ppm_mirror *mirror, double *const arrays[9]) {
    parcel p = {.count = 0};
    include_tensor(&p, body->dimension, arrays);
    share(body, mirror, &p);
}

void ppm_share_response(const ppm_body *body, const ppm_mirror *mirror) {
    parcel p = {.count = 0};
    include_tensor(&p, body->dimension, body->a);
    if (body->breakage)
        include_tensor(&p, body->dimension, body->a_pressed);
    include(&p, body->c, 0);
    if (body->breakage || body->cloud->crack_count > 0)
        include(&p, body->free_length, 0);
    share(body, mirror, &p);
}
