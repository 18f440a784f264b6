#include "nearby.h"

#include <math.h>

void nearby_place(const nearby *index, size_t point, double place[3]) {
    for (int32_t a = 0; a < 3; a++)
        place[a] = a < index->dimension ? index->position[a][point] : 0;
}

double nearby_distance(const nearby *index, size_t point, const double place[3]) {
    double square = 0;
    for (int32_t a = 0; a < 3 && a < index->dimension; a++) {
        const double difference = index->position[a][point] - place[a];
        square += difference * difference;
    }
    return sqrt(square);
}

static size_t bin_along(const nearby *index, int32_t axis, double coordinate) {
    const double bin = (coordinate - index->corner[axis]) / index->side;
    return (size_t)fmin(fmax(bin, 0), (double)index->bins[axis] - 1);
}

static size_t bin_of(const nearby *index, size_t point) {
    double place[3];
    nearby_place(index, point, place);
    size_t bin = 0;
    for (int32_t a = 2; a >= 0; a--)
        bin = bin * index->bins[a] + bin_along(index, a, place[a]);
    return bin;
}

/* Bins grow until there are no more of them than points, however sparse the body. */
static size_t lay_out_bins(nearby *index, size_t points) {
    double extent[3] = {0};
    for (int32_t a = 0; a < index->dimension; a++) {
        double low = HUGE_VAL, high = -HUGE_VAL;
        for (size_t i = 0; i < points; i++) {
            low = fmin(low, index->position[a][i]);
            high = fmax(high, index->position[a][i]);
        }
        index->corner[a] = low;
        extent[a] = high - low;
    }
    while ((1 + extent[0] / index->side) * (1 + extent[1] / index->side) *
               (1 + extent[2] / index->side) >
           (double)points + 8)
        index->side *= 1.25;
    for (int32_t a = 0; a < 3; a++)
        index->bins[a] = 1 + (size_t)fmax(extent[a] / index->side, 0);
    return index->bins[0] * index->bins[1] * index->bins[2];
}

bool nearby_open(nearby *index, const run *source, ppm_error *error) {
    *index = (nearby){.dimension = source->sliced ? 2 : source->dimension, .side = source->spacing};
    for (int32_t a = 0; a < 3; a++)
        index->position[a] = source->position[source->axes[a]];
    const size_t bins = lay_out_bins(index, source->count);
    index->bin_start = PPM_NEW(source->pool, size_t, bins + 1, error);
    index->points = PPM_NEW(source->pool, size_t, source->count, error);
    index->found = PPM_NEW(source->pool, size_t, source->count, error);
    if (!index->bin_start || !index->points || !index->found)
        return false;
    for (size_t i = 0; i < source->count; i++)
        index->bin_start[bin_of(index, i)]++;
    for (size_t b = 1; b <= bins; b++)
        index->bin_start[b] += index->bin_start[b - 1];
    for (size_t i = source->count; i-- > 0;)
        index->points[--index->bin_start[bin_of(index, i)]] = i;
    return true;
}

void nearby_search(nearby *index, const double place[3], double radius) {
    size_t low[3], high[3];
    for (int32_t a = 0; a < 3; a++) {
        low[a] = bin_along(index, a, place[a] - radius);
        high[a] = bin_along(index, a, place[a] + radius);
    }
    index->count = 0;
    for (size_t k = low[2]; k <= high[2]; k++)
        for (size_t j = low[1]; j <= high[1]; j++) {
            const size_t *row = index->bin_start + (k * index->bins[1] + j) * index->bins[0];
            for (size_t n = row[low[0]]; n < row[high[0] + 1]; n++)
                if (nearby_distance(index, index->points[n], place) <= radius)
                    index->found[index->count++] = index->points[n];
        }
}

void nearby_search_around(nearby *index, size_t point, double radius) {
    double place[3];
    nearby_place(index, point, place);
    nearby_search(index, place, radius);
}
