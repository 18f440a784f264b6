#ifndef PPM_POINT_TICKS_H
#define PPM_POINT_TICKS_H

#include <math.h>

/* The smallest of 1, 2 or 5 times a power of ten that is no less than `least`. */
static inline double round_step(double least) {
    const double unit = pow(10, floor(log10(least)));
    return unit * (least <= unit ? 1 : (least <= 2 * unit ? 2 : (least <= 5 * unit ? 5 : 10)));
}

#endif
