/* From the case's `grid` to checked points. */
#ifndef GRID_BUILD_H
#define GRID_BUILD_H

#include "cloud.h"

bool build_cloud(cloud *body, const ppm_node *keys, ppm_pool *pool, ppm_error *error);

#endif
