/* Pre-cracks. They travel as attributes of the stream, and ppm-run cuts the bonds. */
#ifndef GRID_CRACKS_H
#define GRID_CRACKS_H

#include "cloud.h"
#include "files/stream.h"

/* Checks each crack against the points, and adds its `crack` attribute. */
bool describe_cracks(const cloud *body, ppm_header *header, ppm_error *error);

#endif
