/* A table, and its first columns as numbers. */
#include "files/table.h"
#include "target.h"

#include <math.h>

static bool parse(char *text, ppm_pool *pool, ppm_error *error) {
    ppm_table table;
    if (!ppm_table_parse("input", text, pool, &table, error))
        return false;
    for (size_t c = 0; c < table.columns && c < 8; c++) {
        const double *values =
            ppm_table_numbers(&table, table.names[c], c % 2 ? PPM_LENGTH : PPM_RATIO, pool, error);
        if (!values)
            require_cause(error);
        for (size_t row = 0; values && row < table.rows; row++)
            require(isfinite(values[row]));
    }
    return ppm_table_numbers(&table, "volume", PPM_VOLUME, pool, error) != NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    return fuzz_text(bytes, size, parse);
}
