/* Builds a grid as the tool does, and reads it back from its stream. */
#ifndef PPM_TESTS_GRID_BODY_H
#define PPM_TESTS_GRID_BODY_H

#include "files/stream.h"
#include "verification/tests/core/support.h"

typedef struct {
    size_t count;
    const double *id, *x, *y, *z, *volume;
    double total_volume;
    const ppm_header *header;
    const ppm_record *record;
    const char *remark;
} body;

/* From what stands between the braces of `grid: {...}`; the count is zero after an error. */
body try_body(const char *format, ...) PPM_PRINTF(1);

#define BUILD(...) must_build(try_body(__VA_ARGS__))
body must_build(body built);

const double *members(body built, const char *set);
size_t set_size(body built, const char *set);

#endif
