/* The outline of a body: a box, a disc or cylinder, or an extruded polygon. */
#ifndef GRID_SHAPE_H
#define GRID_SHAPE_H

#include "cloud.h"

/* In the order of the words of `grid.shape`. */
typedef enum { SHAPE_BOX, SHAPE_DISC, SHAPE_CYLINDER, SHAPE_POLYGON } shape_kind;

typedef struct {
    shape_kind kind;
    double low[3], size[3]; /* the bounding box; in plane strain z is centred on zero */
    double radius;          /* zero unless it is round */
    size_t axis;
    double (*vertices)[3];
    size_t vertex_count;
    double tolerance;
} shape;

bool shape_read(shape *outline, const cloud *body, ppm_error *error);

/* For a position inside the bounding box. The outline itself counts as inside. */
bool shape_contains(const shape *outline, const double position[3]);

#endif
