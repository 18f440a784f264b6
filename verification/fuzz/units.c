/* "TEXT" or "TEXT\nUNIT", as every quantity. What is read is finite and survives printing. */
#include "basics/units.h"
#include "target.h"

#include <math.h>

static bool parse(char *text, ppm_pool *pool, ppm_error *error) {
    (void)pool;
    const char *number = ppm_text_next_line(&text), *unit = ppm_text_next_line(&text);
    for (ppm_quantity quantity = PPM_RATIO; number && quantity <= PPM_ANGLE; quantity++) {
        double value = NAN, again = NAN;
        if (!ppm_parse_quantity(number, quantity, unit, &value, error)) {
            require_cause(error);
            continue;
        }
        require(isfinite(value) && ppm_starts_with_number(number));
        require(ppm_parse_quantity(ppm_format_number(value).text, quantity, NULL, &again, error));
        require(again == value);
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    return fuzz_text(bytes, size, parse);
}
