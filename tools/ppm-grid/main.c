#include "build.h"
#include "setup/schema.h"
#include "write.h"

static bool run(const ppm_arguments *arguments, ppm_error *error) {
    ppm_pool *pool = arguments->pool;
    const ppm_node *root = ppm_case_load(arguments, error);
    const ppm_node *keys = root ? ppm_node_require(root, "grid", error) : NULL;
    const char *resolved = keys ? ppm_case_format(root, pool, error) : NULL;
    cloud body;
    ppm_header header = {.pool = pool};
    ppm_output output;
    if (!resolved || !build_cloud(&body, keys, pool, error) ||
        !describe_grid(&body, &header, error) ||
        !ppm_header_add_provenance(&header, "ppm-grid", arguments->line, resolved, error) ||
        !ppm_output_open(&output, ppm_option_text(arguments, "output"), PPM_BINARY, error) ||
        !ppm_output_close(&output, write_grid(&body, &header, &output, error), error))
        return false;
    if (body.remark)
        fprintf(stderr, "ppm-grid: %s\n", body.remark);
    return true;
}

static const ppm_command command = {
    .operands = "[CASE]",
    .summary = "Fill the case's shape with points, or import them, and write them as a stream.",
    .example = "ppm-grid shear-band.yaml --set grid.spacing=2mm > grid.ppc",
    .options = (const ppm_option[]){PPM_OPTION_OUTPUT, PPM_OPTION_SET, {0}},
    .most_operands = 1,
    .run = run};

int main(int argc, char **argv) {
    const ppm_tool tool = {.name = "ppm-grid",
                           .commands = (const ppm_command *const[]){&command, NULL},
                           .keys = &ppm_case_keys};
    return ppm_tool_main(&tool, argc, argv);
}
