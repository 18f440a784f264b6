/* A mesh in any format, through all of ppm-grid's import, in plane strain and in 3-D. What follows
   a form feed is a node set. */
#include "mock_files.h"
#include "setup/schema.h"
#include "target.h"
#include "tools/ppm-grid/build.h"

#include <math.h>

static void import(const char *keys, bool with_node_set) {
    ppm_pool pool = {0};
    ppm_error error = {0};
    cloud body;
    ppm_node *root = ppm_case_parse("case", keys, &pool, &error);
    require(root && (!with_node_set || ppm_case_set(root, "grid.node_sets.a=ids", &pool, &error)));
    require(ppm_case_check(root, &ppm_case_keys, &error));
    if (build_cloud(&body, ppm_node_get(root, "grid"), &pool, &error))
        for (size_t i = 0; i < body.count; i++)
            require(body.id[i] >= 1 && body.volume[i] > 0 && isfinite(body.position[0][i]) &&
                    isfinite(body.position[1][i]) && isfinite(body.position[2][i]) &&
                    isfinite(body.volume[i]));
    else
        require_cause(&error);
    ppm_pool_free(&pool);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const uint8_t *feed = memchr(bytes, '\f', size);
    const size_t mesh_size = feed ? (size_t)(feed - bytes) : size;
    mock_file("mesh", bytes, mesh_size);
    mock_file("ids", bytes + mesh_size + (feed != NULL), size - mesh_size - (feed != NULL));
    import("grid: {analysis: plane-strain, horizon: 3, file: mesh}", feed != NULL);
    import("grid: {analysis: 3d, horizon: 3, file: mesh}", feed != NULL);
    return 0;
}
