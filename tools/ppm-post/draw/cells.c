#include "cells.h"

#include <math.h>

/* In point sizes. A Voronoi corner farther than OPEN from its point lies outside the body. */
static const double REACH = 3, OPEN = 1.25;

/* False unless two lattice steps lie in the picture plane, at a right angle. */
static bool lattice_cell(const run *source, cell *shape) {
    double steps[3][2];
    size_t found = 0;
    for (size_t s = 0; source->on_lattice && s < 3; s++)
        if (fabs(source->lattice[s][source->axes[2]]) < 1e-9 * source->spacing) {
            steps[found][0] = source->lattice[s][source->axes[0]];
            steps[found++][1] = source->lattice[s][source->axes[1]];
        }
    if (found != 2 || fabs(steps[0][0] * steps[1][0] + steps[0][1] * steps[1][1]) >
                          1e-9 * source->spacing * source->spacing)
        return false;
    static const double signs[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    shape->count = 4;
    for (size_t c = 0; c < 4; c++)
        for (size_t a = 0; a < 2; a++)
            shape->corners[c][a] = (signs[c][0] * steps[0][a] + signs[c][1] * steps[1][a]) / 2;
    return true;
}

/* Positive for a corner that is nearer to `other` than to the cell's own point. */
static double excess(const double corner[2], const double other[2]) {
    return (corner[0] - other[0] / 2) * other[0] + (corner[1] - other[1] / 2) * other[1];
}

static void clip(cell *shape, const double other[2]) {
    cell kept = {0};
    for (size_t c = 0; c < shape->count; c++) {
        const double *from = shape->corners[c], *to = shape->corners[(c + 1) % shape->count];
        const double start = excess(from, other), end = excess(to, other);
        const bool stays = start <= 0, crosses = start * end < 0;
        if (kept.count + stays + crosses > CELL_MOST_CORNERS)
            return;
        for (size_t a = 0; a < 2; a++) {
            if (stays)
                kept.corners[kept.count][a] = from[a];
            if (crosses)
                kept.corners[kept.count + stays][a] =
                    from[a] + (to[a] - from[a]) * start / (start - end);
        }
        kept.count += (size_t)stays + crosses;
    }
    *shape = kept;
}

static void offset_of(const nearby *index, size_t point, size_t other, double offset[2]) {
    for (size_t a = 0; a < 2; a++)
        offset[a] = index->position[a][other] - index->position[a][point];
}

/* The direction of the farthest corner, if that lies outside the body. */
static bool find_opening(const cell *shape, double size, double direction[2]) {
    double farthest = OPEN * size;
    bool open = false;
    for (size_t c = 0; c < shape->count; c++) {
        const double distance = hypot(shape->corners[c][0], shape->corners[c][1]);
        if (distance > farthest) {
            farthest = distance;
            direction[0] = shape->corners[c][0] / distance;
            direction[1] = shape->corners[c][1] / distance;
            open = true;
        }
    }
    return open;
}

/* The outward normal points away from the neighbours' centroid. */
static bool find_normal(const nearby *index, size_t point, double size, double normal[2]) {
    double sum[2] = {0}, offset[2];
    for (size_t n = 0; n < index->count; n++) {
        offset_of(index, point, index->found[n], offset);
        const double weight = fmax(1 - hypot(offset[0], offset[1]) / (REACH * size), 0);
        sum[0] -= weight * offset[0];
        sum[1] -= weight * offset[1];
    }
    const double length = hypot(sum[0], sum[1]);
    for (size_t a = 0; a < 2 && length > 0.1 * size; a++)
        normal[a] = sum[a] / length;
    return length > 0.1 * size;
}

/* The surface is put half a point's size away, as if a neighbour stood beyond it. */
static void close_openings(const run *source, const nearby *index, size_t point, cell *shape) {
    const double size = run_point_size(source, point);
    double largest = size; /* a small cell beside large ones has distant corners too */
    for (size_t n = 0; n < index->count; n++)
        largest = fmax(largest, run_point_size(source, index->found[n]));
    double direction[2] = {0};
    if (find_opening(shape, largest, direction) && find_normal(index, point, size, direction))
        clip(shape, (double[]){size * direction[0], size * direction[1]});
    for (size_t n = 0; n < CELL_MOST_CORNERS && find_opening(shape, largest, direction); n++)
        clip(shape, (double[]){1.2 * size * direction[0], 1.2 * size * direction[1]});
}

void cell_of_point(const run *source, nearby *index, size_t point, cell *shape) {
    if (lattice_cell(source, shape)) {
        nearby_search_around(index, point,
                             2.01 * hypot(shape->corners[0][0], shape->corners[0][1]));
        return;
    }
    const double size = run_point_size(source, point), far = REACH * size;
    *shape = (cell){4, {{-far, -far}, {far, -far}, {far, far}, {-far, far}}};
    nearby_search_around(index, point, far);
    for (size_t n = 0; n < index->count; n++) {
        double offset[2];
        offset_of(index, point, index->found[n], offset);
        clip(shape, offset);
    }
    close_openings(source, index, point, shape);
}
