#include "commands/commands.h"

int main(int argc, char **argv) {
    static const ppm_command *const commands[] = {&info_command,
                                                  &curve_command,
                                                  &points_command,
                                                  &contour_command,
                                                  &profile_command,
                                                  &peak_command,
                                                  &band_command,
                                                  &crack_command,
                                                  &diff_command,
                                                  &order_command,
                                                  &select_command,
                                                  &vtk_command,
                                                  NULL};
    static const ppm_tool tool = {
        "ppm-post", "Turns .ppc streams into tables, pictures and measurements.", commands, NULL};
    return ppm_tool_main(&tool, argc, argv);
}
