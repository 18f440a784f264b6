/* `lanes` is PPM_LANES doubles, one per point, that the arithmetic operators treat alike. Code
   written in it is compiled once per instruction set (libcore/local.mk). Everywhere else it is a
   plain double, so the same source is also the plain form that the vector forms are tested against.
   Comparisons give a lanes_mask; combine those with &, | and `== 0`. */
#ifndef PPM_LANES_H
#define PPM_LANES_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifndef PPM_LANES
#define PPM_LANES 1
#endif

#define PPM_INLINE static inline __attribute__((always_inline))

/* A short loop over tensor components, unrolled so that they can live in registers. */
#define PPM_UNROLLED(index, count)                                                                 \
    _Pragma("GCC unroll 9") for (int32_t index = 0; (index) < (count); (index)++)

#if PPM_LANES == 1

#define PPM_PER_ISA(name) name
typedef double lanes;
typedef int64_t lanes_mask;

PPM_INLINE lanes lanes_of(double x) {
    return x;
}

PPM_INLINE lanes lanes_select(lanes_mask mask, lanes yes, lanes no) {
    return mask ? yes : no;
}

PPM_INLINE bool lanes_any(lanes_mask mask) {
    return mask != 0;
}

PPM_INLINE lanes lanes_sqrt(lanes x) {
    return sqrt(x);
}

PPM_INLINE lanes lanes_exp(lanes x) {
    return exp(x);
}

PPM_INLINE lanes lanes_log(lanes x) {
    return log(x);
}

#else
#include "basics/lanes_vector.h"
#endif

PPM_INLINE lanes lanes_load(const double *from) {
    lanes x;
    memcpy(&x, from, sizeof x);
    return x;
}

PPM_INLINE void lanes_store(double *to, lanes x) {
    memcpy(to, &x, sizeof x);
}

PPM_INLINE lanes lanes_max(lanes a, lanes b) {
    return lanes_select(a > b, a, b);
}

PPM_INLINE lanes lanes_min(lanes a, lanes b) {
    return lanes_select(a < b, a, b);
}

PPM_INLINE lanes lanes_abs(lanes x) {
    return lanes_max(x, -x);
}

#endif
