/* First-order cells, with their corners in Gmsh's order. */
#ifndef GRID_CELL_H
#define GRID_CELL_H

#include <stddef.h>
#include <stdint.h>

enum { MOST_CORNERS = 8 };

typedef struct {
    int64_t gmsh_type;
    size_t dimension, corners;
    uint8_t as_hexahedron[MOST_CORNERS]; /* which corner stands at each of a hexahedron's */
} cell_type;

/* NULL for a higher order or an unknown type. */
const cell_type *cell_type_of(int64_t gmsh_type);

/* The volume, or the area of a plane cell, exact for warped faces too; zero if the cell is flat,
   and negative if it folds over itself. The order of the corners may have either sense. */
double cell_measure(const cell_type *type, const double *const corners[MOST_CORNERS],
                    double centroid[3]);

#endif
