/* Measures what one core can do: fused multiply-adds, unaligned loads from the first-level cache,
   and reads from memory. Built for the machine that runs it, unlike the tools. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if defined(__AVX512F__)
enum { WIDTH = 8 };
#elif defined(__AVX2__)
enum { WIDTH = 4 };
#else
enum { WIDTH = 2 };
#endif
enum { CHAINS = 12 };
typedef double lanes __attribute__((vector_size(8 * WIDTH)));

static volatile double sink, unknown = 0.5;

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

static double flops(void) {
    const int64_t rounds = 50000000;
    const double factor = unknown, started = now();
    lanes x[CHAINS];
    for (int32_t c = 0; c < CHAINS; c++)
        x[c] = (lanes){0} + c;
    for (int64_t round = 0; round < rounds; round++)
#pragma GCC unroll 12
        for (int32_t c = 0; c < CHAINS; c++)
            x[c] = x[c] * factor + factor;
    for (int32_t c = 0; c < CHAINS; c++)
        sink = x[c][0] + x[c][WIDTH - 1];
    return 2.0 * WIDTH * CHAINS * (double)rounds / (now() - started);
}

static double bytes_per_second(const double *values, size_t count, int64_t rounds) {
    const size_t block = (size_t)CHAINS * WIDTH;
    const double started = now();
    lanes sums[CHAINS] = {0};
    for (int64_t round = 0; round < rounds; round++)
        for (size_t i = 0; i + block <= count; i += block)
#pragma GCC unroll 12
            for (size_t c = 0; c < CHAINS; c++) {
                lanes loaded;
                memcpy(&loaded, values + i + c * WIDTH, sizeof loaded);
                sums[c] += loaded;
            }
    for (int32_t c = 0; c < CHAINS; c++)
        sink = sums[c][0] + sums[c][WIDTH - 1];
    return 8.0 * (double)(count - count % block) * (double)rounds / (now() - started);
}

int main(void) {
    const size_t count = (size_t)1 << 27;
    double *values = aligned_alloc(64, count * sizeof *values);
    if (!values)
        return 1;
    for (size_t i = 0; i < count; i++)
        values[i] = unknown;
    printf("%g %g %g\n", flops(), bytes_per_second(values + 1, 1920, 2000000),
           bytes_per_second(values, count, 4));
    free(values);
    return 0;
}
