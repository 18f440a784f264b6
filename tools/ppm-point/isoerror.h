/* An isoerror map: the error of one step, over a plane of increments. */
#ifndef PPM_POINT_ISOERROR_H
#define PPM_POINT_ISOERROR_H

#include "material/model.h"

#include <stdio.h>

/* What one unit along an axis adds to the load, and how a picture shows it. */
typedef struct {
    const char *key, *direction;
    double strain[PPM_COMPONENTS];
    ppm_environment environment;
    const char *label;
    double label_scale;
} axis_kind;

typedef struct {
    const axis_kind *kind;
    double from, to;
    size_t points;
} map_axis;

typedef struct {
    double at[2];
    double error_percent, p, q, reference_error_percent, reference_substeps;
    ppm_fault fault;
} map_node;

typedef struct {
    map_axis axes[2];
    map_node *nodes; /* the first axis varies fastest */
} error_map;

void write_map_script(FILE *script, const error_map *map, const char *title);

#endif
