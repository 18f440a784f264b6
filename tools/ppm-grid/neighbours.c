#include "neighbours.h"

#include "basics/limits.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_NAMED = 3 };

/* Points sorted into cubes of one horizon. Cubes share buckets, so empty space costs nothing. */
typedef struct {
    const cloud *body;
    double low[3], reach;
    uint64_t cubes[3];
    uint32_t *start, *points;
} search;

/* What one point has found around it. */
typedef struct {
    size_t point, twin, bonds, rank;
    double position[3], basis[3][3];
} survey;

static uint64_t cube_along(const search *s, size_t a, double x) {
    const double cube = (x - s->low[a]) / s->reach;
    return cube > 0 ? (uint64_t)cube : 0;
}

static size_t bucket_of(const search *s, uint64_t i, uint64_t j, uint64_t k) {
    return (i + s->cubes[0] * (j + s->cubes[1] * k)) % s->body->count;
}

static size_t bucket_of_point(const search *s, size_t point) {
    double *const *x = s->body->position;
    return bucket_of(s, cube_along(s, 0, x[0][point]), cube_along(s, 1, x[1][point]),
                     cube_along(s, 2, x[2][point]));
}

static bool open_search(search *s, const cloud *body, ppm_pool *pool, ppm_error *error) {
    *s = (search){.body = body, .reach = body->horizon * (1 + GRID_TOLERANCE)};
    double high[3];
    cloud_bounds(body, s->low, high);
    for (size_t a = 0; a < 3; a++) {
        if (!((high[a] - s->low[a]) / s->reach < 1e12))
            return PPM_REFUSE_NODE(ppm_node_get(body->keys, "horizon"), error,
                                   "%g m is too small to span the space, as the body is %g m long; "
                                   "check the units",
                                   body->horizon, high[a] - s->low[a]);
        s->cubes[a] = cube_along(s, a, high[a]) + 1;
    }
    s->start = PPM_NEW(pool, uint32_t, body->count + 1, error);
    s->points = PPM_NEW(pool, uint32_t, body->count, error);
    if (!s->start || !s->points)
        return false;
    for (size_t i = 0; i < body->count; i++)
        s->start[bucket_of_point(s, i)]++;
    for (size_t b = 0; b < body->count; b++)
        s->start[b + 1] += s->start[b];
    for (size_t i = body->count; i-- > 0;)
        s->points[--s->start[bucket_of_point(s, i)]] = (uint32_t)i;
    return true;
}

/* Gram and Schmidt's process: a bond counts if it leaves the span so far by 1e-3 of its length. */
static void extend_basis(survey *found, double bond[3], double squared) {
    for (size_t b = 0; b < found->rank; b++) {
        const double along = dot(bond, found->basis[b]);
        for (size_t a = 0; a < 3; a++)
            bond[a] -= along * found->basis[b][a];
    }
    const double rest = dot(bond, bond);
    if (rest <= 1e-6 * squared)
        return;
    for (size_t a = 0; a < 3; a++)
        found->basis[found->rank][a] = bond[a] / sqrt(rest);
    found->rank++;
}

static void survey_bucket(const search *s, size_t bucket, double twin_distance, survey *found) {
    const cloud *body = s->body;
    for (uint32_t n = s->start[bucket]; n < s->start[bucket + 1]; n++) {
        if (twin_distance == 0 && found->rank == body->dimension)
            return;
        double bond[3];
        for (size_t a = 0; a < 3; a++)
            bond[a] = body->position[a][s->points[n]] - found->position[a];
        const double squared = dot(bond, bond);
        if (s->points[n] == found->point || squared > s->reach * s->reach)
            continue;
        found->bonds++;
        if (squared <= twin_distance * twin_distance && found->twin == found->point)
            found->twin = s->points[n];
        if (found->rank < body->dimension)
            extend_basis(found, bond, squared);
    }
}

/* Looks in the cubes within `radius`: at all their points if twins are sought, and otherwise only
   until the space is spanned. */
static void survey_cubes(const search *s, double radius, double twin_distance, survey *found) {
    uint64_t first[3], last[3];
    for (size_t a = 0; a < 3; a++) {
        first[a] = cube_along(s, a, found->position[a] - radius);
        last[a] = cube_along(s, a, found->position[a] + radius);
        last[a] = last[a] < s->cubes[a] ? last[a] : s->cubes[a] - 1;
    }
    for (uint64_t k = first[2]; k <= last[2]; k++)
        for (uint64_t j = first[1]; j <= last[1]; j++)
            for (uint64_t i = first[0]; i <= last[0]; i++)
                survey_bucket(s, bucket_of(s, i, j, k), twin_distance, found);
}

static bool check_crowding(const cloud *body, const survey *found, ppm_error *error) {
    if (found->twin != found->point)
        return PPM_REFUSE(error, "%s: duplicate points: %s and %s; remove one", body->source,
                          cloud_name_point(body, found->point).text,
                          cloud_name_point(body, found->twin).text);
    return found->bonds <= PPM_MAX_FAMILY ||
           PPM_REFUSE_NODE(ppm_node_get(body->keys, "horizon"), error,
                           "gives %s at least %zu bonds, past the limit of %d; check the units (2 "
                           "to 4 spacings is usual)",
                           cloud_name_point(body, found->point).text, found->bonds, PPM_MAX_FAMILY);
}

static bool check_points(const search *s, const lattice *plan, ppm_error *error) {
    const cloud *body = s->body;
    const double twin_distance = body->source ? 1e-6 * fmin(body->spacing, body->horizon) : 0;
    char names[MOST_NAMED * (sizeof(point_name) + 2)] = "";
    size_t lonely = 0;
    for (size_t i = 0; i < body->count; i++) {
        survey found = {.point = i, .twin = i};
        cloud_position(body, i, found.position);
        if (plan && lattice_is_image(plan, found.position))
            continue;
        /* A few whole families are counted, so that a horizon far too wide is refused early. */
        const bool sampled = body->source && i % (body->count / 16 + 1) == 0;
        survey_cubes(s, sampled ? s->reach : twin_distance, twin_distance, &found);
        if (body->source && !check_crowding(body, &found, error))
            return false;
        if (found.rank < body->dimension)
            survey_cubes(s, s->reach, 0, &found);
        if (found.rank < body->dimension && lonely++ < MOST_NAMED)
            snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s",
                     *names ? ", " : "", cloud_name_point(body, i).text);
    }
    return lonely == 0 ||
           PPM_REFUSE_NODE(ppm_node_get(body->keys, "horizon"), error,
                           "%g m leaves %zu of %zu points too few neighbours to span the space: "
                           "%s%s; widen it (the spacing is %.3g m), or remove them",
                           body->horizon, lonely, body->count, names,
                           lonely > MOST_NAMED ? " and more" : "", body->spacing);
}

bool check_neighbours(const cloud *body, const lattice *plan, ppm_error *error) {
    ppm_pool scratch = {0};
    search s;
    const bool sound = open_search(&s, body, &scratch, error) && check_points(&s, plan, error);
    ppm_pool_free(&scratch);
    return sound;
}
