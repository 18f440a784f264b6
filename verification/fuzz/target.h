/* What the fuzz targets share. Each is one LLVMFuzzerTestOneInput; see README.md. */
#ifndef PPM_FUZZ_TARGET_H
#define PPM_FUZZ_TARGET_H

#include "files/text.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void require(bool condition) {
    if (!condition)
        abort();
}

/* Every refusal has a status and one line of cause. */
static inline void require_cause(const ppm_error *error) {
    require(error->status != PPM_OK && error->message[0] && !strchr(error->message, '\n'));
}

/* Runs `parse` on the decoded input. */
static inline int fuzz_text(const uint8_t *bytes, size_t size,
                            bool (*parse)(char *text, ppm_pool *pool, ppm_error *error)) {
    ppm_pool pool = {0};
    ppm_error error = {0};
    char *text = ppm_text_decode("input", bytes, size, &pool, &error);
    if (!text || !parse(text, &pool, &error))
        require_cause(&error);
    ppm_pool_free(&pool);
    return 0;
}

#endif
