/* Planes of symmetry. The grip beyond such a plane holds ghosts, which copy the mirror image of a
   real point, so that the half body moves exactly as the whole would. */
#ifndef PPM_MIRROR_H
#define PPM_MIRROR_H

#include "solver/body/body.h"

typedef struct {
    int64_t ghost, source; /* among all slots */
    uint8_t flips;         /* a bit per reflected axis */
} ppm_image;

typedef struct {
    ppm_image *images; /* of all ranks, by ascending ghost */
    int64_t count;
    int64_t reach; /* the most slots between a ghost and its source */
} ppm_mirror;

/* Finds the images for the boundaries marked `symmetry`, and marks the body's ghosts. */
bool ppm_mirror_open(ppm_mirror *mirror, ppm_body *body, const ppm_node *boundaries, ppm_pool *pool,
                     ppm_error *error);

/* The slot that a ghost copies; any other slot is its own source. */
int64_t ppm_mirror_source(const ppm_mirror *mirror, int64_t slot_among_all);
bool ppm_mirror_is_ghost(const ppm_mirror *mirror, int64_t slot_among_all);

/* Fills the ghosts of a gathered column. `axes` has a bit per index of the component: none for a
   scalar or a diagonal one, one for a vector's, two for a shear. */
void ppm_mirror_column(const ppm_mirror *mirror, double *column, uint8_t axes);

/* Fill the halo and the ghosts with what neighbours read in the first and the second pass. */
void ppm_share_motion(const ppm_body *body, const ppm_mirror *mirror);
void ppm_share_response(const ppm_body *body, const ppm_mirror *mirror);
void ppm_share_tensor(const ppm_body *body, const ppm_mirror *mirror, double *const arrays[9]);

#endif
