#include "cell.h"

#include "cloud.h"

#include <math.h>

const cell_type *cell_type_of(int64_t gmsh_type) {
    static const cell_type types[] = {{15, 0, 1, {0}},
                                      {1, 1, 2, {0}},
                                      {2, 2, 3, {0, 1, 2, 2, 0, 1, 2, 2}},
                                      {3, 2, 4, {0, 1, 2, 3, 0, 1, 2, 3}},
                                      {4, 3, 4, {0, 1, 2, 2, 3, 3, 3, 3}},
                                      {5, 3, 8, {0, 1, 2, 3, 4, 5, 6, 7}},
                                      {6, 3, 6, {0, 1, 2, 2, 3, 4, 5, 5}},
                                      {7, 3, 5, {0, 1, 2, 3, 4, 4, 4, 4}}};
    for (size_t i = 0; i < PPM_COUNT(types); i++)
        if (types[i].gmsh_type == gmsh_type)
            return &types[i];
    return NULL;
}

static const double signs[MOST_CORNERS][3] = {{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1},
                                              {-1, -1, 1},  {1, -1, 1},  {1, 1, 1},  {-1, 1, 1}};

/* The trilinear map at one of the eight Gauss points: its Jacobian, and where it leads. */
static double jacobian_at(size_t gauss, double offsets[MOST_CORNERS][3], size_t dimension,
                          double position[3]) {
    double tangents[3][3] = {{0}};
    position[0] = position[1] = position[2] = 0;
    for (size_t n = 0; n < MOST_CORNERS; n++) {
        double share[3];
        for (size_t d = 0; d < 3; d++)
            share[d] = (1 + signs[n][d] * signs[gauss][d] / sqrt(3)) / 2;
        for (size_t a = 0; a < 3; a++) {
            position[a] += share[0] * share[1] * share[2] * offsets[n][a];
            for (size_t d = 0; d < 3; d++)
                tangents[d][a] +=
                    signs[n][d] / 2 * share[(d + 1) % 3] * share[(d + 2) % 3] * offsets[n][a];
        }
    }
    double normal[3];
    cross(tangents[0], tangents[1], normal);
    return dimension == 2 ? normal[2] / 2 : dot(normal, tangents[2]);
}

/* Every cell is a hexahedron with some corners merged, so one quadrature is exact for all. */
double cell_measure(const cell_type *type, const double *const corners[MOST_CORNERS],
                    double centroid[3]) {
    double offsets[MOST_CORNERS][3], extent = 0;
    for (size_t n = 0; n < MOST_CORNERS; n++)
        for (size_t a = 0; a < 3; a++) {
            offsets[n][a] = corners[type->as_hexahedron[n]][a] - corners[0][a];
            extent = fmax(extent, fabs(offsets[n][a]));
        }
    double measure = 0, unsigned_measure = 0, moment[3] = {0};
    for (size_t gauss = 0; gauss < MOST_CORNERS; gauss++) {
        double position[3];
        const double jacobian = jacobian_at(gauss, offsets, type->dimension, position);
        measure += jacobian;
        unsigned_measure += fabs(jacobian);
        for (size_t a = 0; a < 3; a++)
            moment[a] += jacobian * position[a];
    }
    const bool flat = !(unsigned_measure > 1e-12 * pow(extent, (double)type->dimension));
    const bool folded = !(fabs(measure) >= (1 - 1e-6) * unsigned_measure);
    for (size_t a = 0; a < 3; a++)
        centroid[a] = corners[0][a] + (flat || folded ? 0 : moment[a] / measure);
    return flat ? 0 : (folded ? -1 : fabs(measure));
}
