/* Points from a file, in any of the formats of ppm-grid(1), told apart by their content. */
#ifndef GRID_IMPORT_H
#define GRID_IMPORT_H

#include "cloud.h"

/* Reads the case's `file` and `node_sets`. */
bool import_file(cloud *body, ppm_error *error);

/* These cut `text` up in place, and name `body->source` in their errors. */
bool import_gmsh(cloud *body, char *text, ppm_error *error);
bool import_table(cloud *body, char *text, ppm_error *error);

/* Refuses an id that is not a positive whole number, or is used twice, and adds the node sets. */
bool import_node_sets(cloud *body, ppm_error *error);

#endif
