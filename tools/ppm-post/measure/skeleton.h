/* The centre line of the main crack, as a tree. The cracked points are cut into slices by their
   distance from one end, measured through the crack; each connected piece of a slice is a node. */
#ifndef POST_SKELETON_H
#define POST_SKELETON_H

#include "tools/ppm-post/input/nearby.h"

#define NEVER SIZE_MAX

typedef struct {
    double place[2];
    size_t parent;  /* an earlier node; node 0 is the root */
    size_t heir;    /* the child that leads farthest, or 0 for a leaf */
    size_t arrival; /* the frame in which its first point cracked */
    double reach;   /* the distance to the farthest point beyond it */
} skeleton_node;

typedef struct {
    skeleton_node *nodes;
    size_t count;      /* 0 if there is no crack */
    double step;       /* a slice's depth */
    bool notched;      /* it starts from a pre-crack */
    double ends[2][2]; /* where it starts, and its farthest point */
} skeleton;

/* `arrival` is the frame in which each point cracked, or NEVER. */
bool skeleton_build(skeleton *tree, const run *source, nearby *index, const size_t *arrival,
                    ppm_error *error);

#endif
