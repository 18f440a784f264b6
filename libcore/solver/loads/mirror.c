#include "solver/loads/mirror.h"

#include "solver/body/search.h"

#include <stdlib.h>

typedef struct {
    const ppm_node *node; /* NULL if this face is no plane of symmetry */
    const double *members;
    double position;
} plane;

static bool find_plane(const ppm_cloud *cloud, const ppm_node *node, plane planes[6],
                       ppm_error *error) {
    const char *name = ppm_node_text(node, "set", node->name);
    const int32_t face = ppm_cloud_grip_face(cloud, name);
    if (face < 0 || node->count != 1 + (ppm_node_get(node, "set") != NULL))
        return PPM_REFUSE_NODE(node, error,
                               "symmetry stands alone, on a grip; add '%.60s' to "
                               "grid.grips, and remove the other keys",
                               name);
    plane *p = &planes[face];
    if (!ppm_cloud_set(cloud, name, node, &p->members, error))
        return false;
    const double outward = face % 2 ? 1 : -1;
    double last_real = -HUGE_VAL, first_ghost = HUGE_VAL;
    for (int64_t point = 0; p->members && point < cloud->count; point++) {
        const double along = outward * cloud->position[face / 2][point];
        if (p->members[point] != 0)
            first_ghost = fmin(first_ghost, along);
        else
            last_real = fmax(last_real, along);
    }
    p->position = outward * (first_ghost + last_real) / 2;
    p->node = p->members ? node : NULL;
    return true;
}

static void note_match(void *context, const ppm_search_entry *entry) {
    *(int64_t *)context = entry->index;
}

static bool add_image(ppm_mirror *mirror, const ppm_body *body, const ppm_search *search,
                      const plane planes[6], int64_t point, ppm_pool *pool, ppm_error *error) {
    ppm_site site = ppm_cloud_site(body->cloud, point);
    ppm_image image = {.ghost = body->layout.slot_of[point]};
    const ppm_node *node = NULL;
    for (int32_t face = 0; face < 6; face++)
        if (planes[face].node && planes[face].members[point] != 0) {
            site.position[face / 2] = 2 * planes[face].position - site.position[face / 2];
            image.flips |= (uint8_t)(1U << face / 2);
            node = planes[face].node;
        }
    if (!node)
        return true;
    int64_t source = -1;
    ppm_search_near(search, site.position, 1e-6 * body->cloud->spacing, note_match, &source);
    for (int32_t face = 0; face < 6 && source >= 0; face++)
        source = planes[face].node && planes[face].members[source] != 0 ? -1 : source;
    if (source < 0)
        return PPM_REFUSE_NODE(node, error,
                               "point %lld of the grip has no mirror image in the body; "
                               "use a plain lattice, or a roller such as displacement: {x: 0}",
                               (long long)site.id);
    image.source = body->layout.slot_of[source];
    mirror->images =
        ppm_pool_grow(pool, mirror->images, (size_t)mirror->count, sizeof image, error);
    if (!mirror->images)
        return false;
    mirror->images[mirror->count++] = image;
    if (llabs(image.source - image.ghost) > mirror->reach)
        mirror->reach = llabs(image.source - image.ghost);
    const int64_t slot = image.ghost - body->first_slot;
    if (ppm_body_owns(body, slot))
        ppm_body_marks(body, slot)->ghost |= ppm_body_bit(body, slot);
    return true;
}

bool ppm_mirror_open(ppm_mirror *mirror, ppm_body *body, const ppm_node *boundaries, ppm_pool *pool,
                     ppm_error *error) {
    const ppm_cloud *cloud = body->cloud;
    *mirror = (ppm_mirror){0};
    plane planes[6] = {0};
    bool any = false;
    PPM_EACH_CHILD (node, boundaries)
        if (ppm_node_number(node, "symmetry", 0) != 0) {
            any = true;
            if (!find_plane(cloud, node, planes, error))
                return false;
        }
    if (!any)
        return true;
    ppm_pool scratch = {0};
    ppm_search search;
    bool well = ppm_search_build(&search, cloud->dimension, cloud->position, 1, cloud->count,
                                 cloud->spacing, &scratch, error);
    for (int64_t slot = 0; well && slot < body->layout.slot_count; slot++)
        well = body->layout.point_in[slot] < 0 ||
               add_image(mirror, body, &search, planes, body->layout.point_in[slot], pool, error);
    ppm_pool_free(&scratch);
    return well;
}

static int compare_ghost(const void *key, const void *image) {
    const int64_t a = *(const int64_t *)key, b = ((const ppm_image *)image)->ghost;
    return (a > b) - (a < b);
}

bool ppm_mirror_is_ghost(const ppm_mirror *mirror, int64_t slot_among_all) {
    return mirror->count > 0 && bsearch(&slot_among_all, mirror->images, (size_t)mirror->count,
                                        sizeof(ppm_image), compare_ghost);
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

void ppm_share_response(const ppm_body *body, const ppm_mirror *mirror) {
    const int32_t dim = body->dimension;
    parcel p = {.count = 0};
    for (int32_t k = 0; k < dim * dim; k++) {
        include(&p, body->a[k], 1U << k / dim ^ 1U << k % dim);
        if (body->breakage)
            include(&p, body->a_pressed[k], 1U << k / dim ^ 1U << k % dim);
    }
    include(&p, body->c, 0);
    if (body->breakage || body->cloud->crack_count > 0)
        include(&p, body->free_length, 0);
    share(body, mirror, &p);
}
