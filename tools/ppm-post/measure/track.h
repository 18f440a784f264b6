/* The main crack's history. Its path is taken from the last frame, and closely spaced stations
   along it record when the crack came by. */
#ifndef POST_TRACK_H
#define POST_TRACK_H

#include "skeleton.h"

typedef struct {
    double place[2], distance;
    size_t arrival;
} station;

typedef struct {
    size_t tail, tip; /* stations; equal while there is no crack */
    size_t branches;
    double branch_length;
} crack_state;

typedef struct {
    station *stations;
    size_t count;
    crack_state *states; /* one for each frame */
} track;

bool track_crack(track *history, const run *source, const size_t *arrival, size_t frames,
                 ppm_error *error);

#endif
