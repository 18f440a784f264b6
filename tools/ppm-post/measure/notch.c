#include "notch.h"

#include <math.h>
#include <string.h>

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* `crack` is a corner and two perpendicular edges. */
static double distance_to(const run *source, size_t point, const double crack[9], double start[3]) {
    double gap[3];
    for (size_t a = 0; a < 3; a++) {
        start[a] = crack[a];
        gap[a] = source->position[a][point] - crack[a];
    }
    for (const double *edge = crack + 3; edge < crack + 9; edge += 3) {
        const double share = fmin(fmax(dot(gap, edge) / dot(edge, edge), 0), 1);
        const bool near_tip = fmin(share, 1 - share) * sqrt(dot(edge, edge)) < 2 * source->horizon;
        for (size_t a = 0; a < 3; a++) {
            gap[a] -= share * edge[a];
            start[a] += (near_tip ? round(share) : share) * edge[a];
        }
    }
    return sqrt(dot(gap, gap));
}

double notch_distance(const run *source, size_t point, double start[2]) {
    const ppm_header *header = &source->reader.header;
    double least = HUGE_VAL, crack[9], place[3];
    for (const ppm_attribute *a = header->attributes;
         a < header->attributes + header->attribute_count; a++) {
        if (strcmp(a->key, "crack") != 0 || !ppm_attribute_numbers(a->value, crack, 9))
            continue;
        const double distance = distance_to(source, point, crack, place);
        if (distance < least) {
            least = distance;
            start[0] = place[source->axes[0]];
            start[1] = place[source->axes[1]];
        }
    }
    return least;
}
