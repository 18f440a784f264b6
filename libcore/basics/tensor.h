/* Symmetric tensors, as six components. Shears are tensor components, and tension is positive. */
#ifndef PPM_TENSOR_H
#define PPM_TENSOR_H

#include "basics/lanes.h"

enum { PPM_XX, PPM_YY, PPM_ZZ, PPM_XY, PPM_YZ, PPM_ZX, PPM_COMPONENTS };

/* The component in row i and column j. */
PPM_INLINE int32_t ppm_component(int32_t i, int32_t j) {
    return i == j ? i : (i + j == 1 ? PPM_XY : (i + j == 3 ? PPM_YZ : PPM_ZX));
}

PPM_INLINE lanes ppm_trace(const lanes t[PPM_COMPONENTS]) {
    return t[PPM_XX] + t[PPM_YY] + t[PPM_ZZ];
}

/* a : b */
PPM_INLINE lanes ppm_contract(const lanes a[PPM_COMPONENTS], const lanes b[PPM_COMPONENTS]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + 2 * (a[3] * b[3] + a[4] * b[4] + a[5] * b[5]);
}

/* p, positive in compression. */
PPM_INLINE lanes ppm_pressure(const lanes stress[PPM_COMPONENTS]) {
    return -ppm_trace(stress) / 3;
}

/* q^2, from differences, so that it is exactly zero for an isotropic stress. */
PPM_INLINE lanes ppm_deviator_squared(const lanes s[PPM_COMPONENTS]) {
    const lanes a = s[PPM_XX] - s[PPM_YY], b = s[PPM_YY] - s[PPM_ZZ], c = s[PPM_ZZ] - s[PPM_XX];
    return 0.5 * (a * a + b * b + c * c) + 3 * (s[3] * s[3] + s[4] * s[4] + s[5] * s[5]);
}

#endif
