#include "stencil.h"

#include <math.h>

enum { TERMS = 4 }; /* 1, x, y and z */

static const double REACH = 2.1; /* in point sizes */

bool stencil_open(stencil *near, const run *source, ppm_error *error) {
    *near = (stencil){source, .weights = PPM_NEW(source->pool, double, source->count, error)};
    for (size_t i = 0; i < source->count; i++)
        near->largest_size = fmax(near->largest_size, run_point_size(source, i));
    return near->weights && nearby_open(&near->index, source, error);
}

static void terms_of(const stencil *near, size_t n, const double place[3], double size,
                     double terms[TERMS]) {
    terms[0] = 1;
    nearby_place(&near->index, near->index.found[n], terms + 1);
    for (size_t a = 0; a < 3; a++)
        terms[a + 1] = (terms[a + 1] - place[a]) / size;
}

/* Gauss-Jordan on a positive definite matrix, whose last column is the right-hand side. */
static void solve(double system[TERMS][TERMS + 1]) {
    for (size_t p = 0; p < TERMS; p++)
        for (size_t r = 0; r < TERMS; r++) {
            const double factor = r == p ? 0 : system[r][p] / system[p][p];
            for (size_t c = p; c <= TERMS; c++)
                system[r][c] -= factor * system[p][c];
        }
}

/* The slight ridge gives no slope to a direction in which there is only one layer. */
static void fit_weights(stencil *near, const double place[3], double size) {
    double system[TERMS][TERMS + 1] = {{[TERMS] = 1}, {[1] = 1e-11}, {[2] = 1e-11}, {[3] = 1e-11}};
    double terms[TERMS], centre[TERMS] = {0};
    for (size_t n = 0; n < near->index.count; n++) {
        const double distance = nearby_distance(&near->index, near->index.found[n], place) / size;
        near->weights[n] = pow((1 - distance / REACH) / distance, 2);
        terms_of(near, n, place, size, terms);
        for (size_t t = 0; t < TERMS; t++)
            centre[t] += near->weights[n] * terms[t];
    }
    double middle[3];
    for (size_t a = 0; a < 3; a++) {
        middle[a] = place[a] + size * centre[a + 1] / centre[0];
        system[a + 1][TERMS] = -centre[a + 1] / centre[0];
    }
    for (size_t n = 0; n < near->index.count; n++) {
        terms_of(near, n, middle, size, terms);
        for (size_t r = 0; r < TERMS; r++)
            for (size_t c = 0; c < TERMS; c++)
                system[r][c] += near->weights[n] * terms[r] * terms[c];
    }
    for (size_t t = 1; t < TERMS; t++)
        if (system[t][t] < 1e-9)
            system[t][TERMS] = 0;
    solve(system);
    for (size_t n = 0; n < near->index.count; n++) {
        double share = 0;
        terms_of(near, n, middle, size, terms);
        for (size_t t = 0; t < TERMS; t++)
            share += terms[t] * system[t][TERMS] / system[t][t];
        near->weights[n] *= share;
    }
}

bool stencil_move(stencil *near, const double position[3]) {
    nearby *index = &near->index;
    double place[3] = {0}, least = HUGE_VAL;
    for (int32_t a = 0; a < index->dimension; a++)
        place[a] = position[near->source->axes[a]];
    size_t nearest = 0;
    nearby_search(index, place, 1.2 * near->largest_size);
    for (size_t n = 0; n < index->count; n++)
        if (nearby_distance(index, index->found[n], place) < least)
            least = nearby_distance(index, nearest = index->found[n], place);
    const double size = run_point_size(near->source, nearest);
    /* On a lattice, no place in the body is farther from a point than the corner of its cell. */
    if (least > size * (near->source->on_lattice ? 0.51 * sqrt(index->dimension) : 1.2))
        return false;
    if (least < 1e-6 * size) {
        index->found[0] = nearest;
        index->count = 1;
        near->weights[0] = 1;
    } else {
        nearby_search(index, place, REACH * size);
        fit_weights(near, place, size);
    }
    return true;
}

double stencil_value(const stencil *near, const double *values) {
    double sum = 0;
    for (size_t n = 0; n < near->index.count; n++)
        sum += near->weights[n] * values[near->index.found[n]];
    return sum;
}
