#include "commands/commands.h"

int main(int argc, char **argv) {
    static const ppm_command *const commands[] = {&info_command, &curve_command, &points_command,
                                                  &contour_command, NULL};
    static const ppm_tool tool = {
        "ppm-post", "Turns .ppc streams into tables, pictures and measurements.", commands, NULL};
    return ppm_tool_main(&tool, argc, argv);
}
