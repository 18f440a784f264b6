/* The body as a stream: ppm-stream(5), under GRID. */
#ifndef GRID_WRITE_H
#define GRID_WRITE_H

#include "cloud.h"
#include "files/stream.h"

/* Adds the attributes and columns, but no provenance. */
bool describe_grid(const cloud *body, ppm_header *header, ppm_error *error);

bool write_grid(const cloud *body, const ppm_header *header, ppm_output *output, ppm_error *error);

#endif
