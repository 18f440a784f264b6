/* Counter-based random numbers: a value depends on its seed and index alone, never on the order
   of the calls, so it is the same on any thread or rank. */
#ifndef PPM_RANDOM_H
#define PPM_RANDOM_H

#include <stdint.h>

/* The SplitMix64 finalizer (Steele, Lea and Flood, 2014). */
static inline uint64_t ppm_hash(uint64_t x) {
    x += UINT64_C(0x9e3779b97f4a7c15);
    x = (x ^ (x >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94d049bb133111eb);
    return x ^ (x >> 31);
}

/* Uniform in (0, 1). */
static inline double ppm_random(uint64_t seed, uint64_t index) {
    return ((double)(ppm_hash(ppm_hash(seed) ^ index) >> 12) + 0.5) * 0x1p-52;
}

#endif
