/* The commands of ppm-post, a file each. */
#ifndef POST_COMMANDS_H
#define POST_COMMANDS_H

#include "tools/ppm-post/input/run.h"

extern const ppm_command info_command, curve_command, points_command, contour_command,
    profile_command, peak_command, band_command, crack_command, diff_command, order_command,
    select_command, vtk_command;

#define OPTION_FIELD                                                                               \
    { "field", "NAME", "keep only the fields so named", .repeats = true }

/* From points.c. A field is wanted if --field names it or is not given. */
bool check_fields(const run *source, ppm_error *error);
bool field_is_wanted(const run *source, const char *name);

#endif
