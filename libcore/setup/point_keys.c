/* The keys that ppm-point reads. */
#include "setup/schema.h"

const ppm_key ppm_path_stage_keys[] = {{0}};
const ppm_key ppm_isoerror_keys[] = {{0}};
