/* The keys that ppm-grid reads. */
#include "setup/schema.h"

const ppm_key ppm_grid_keys[] = {{"analysis", "two or three dimensions", PPM_KEY_WORD,
                                  .required = true, .words = PPM_WORDS("plane-strain", "3d")},
                                 {"horizon", "the reach of a point's bonds", PPM_KEY_NUMBER,
                                  PPM_LENGTH, PPM_POSITIVE, .required = true},
                                 {0}};
