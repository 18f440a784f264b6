#include "specimen.h"

#include "setup/schema.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

static void make_grid(void) {
    char words[][16] = {"ppm-grid", "case.yaml", "-o", "grid.ppc"};
    char *const command[] = {words[0], words[1], words[2], words[3], NULL};
    pid_t child = 0;
    int status = 0;
    ck_assert_int_eq(posix_spawnp(&child, command[0], NULL, NULL, command, environ), 0);
    ck_assert(waitpid(child, &status, 0) == child && status == 0);
}

ppm_simulation *open_specimen(const char *grid, const char *rest, const ppm_kernels *kernels) {
    const char *text = ppm_pool_format(
        &pool, &error,
        "grid: {shape: box, spacing: 1, %s}\n"
        "material: {model: thermoelastic, density: 1000, bulk_modulus: 666.666666666667 MPa,\n"
        "           shear_modulus: 400 MPa, thermal_expansion: 3e-4}\n%s\n",
        grid, rest);
    write_text("case.yaml", text);
    make_grid();
    static ppm_reader reader;
    static ppm_cloud cloud;
    static ppm_simulation simulation;
    const ppm_node *root = load_case(text, &ppm_case_keys);
    ck_assert_msg(root && ppm_reader_open(&reader, "grid.ppc", &pool, &error) &&
                      ppm_cloud_read(&cloud, &reader, &pool, &error) &&
                      ppm_simulation_open(&simulation, root, &cloud,
                                          kernels ? kernels : ppm_kernels_choose(NULL, &error),
                                          &pool, &error),
                  "%s", error.message);
    return &simulation;
}

void start_specimen(ppm_simulation *simulation, double share) {
    ck_assert_msg(ppm_simulation_start(simulation, 1 / (share * simulation->stable_step), &error),
                  "%s", error.message);
}

void step_specimen(ppm_simulation *simulation) {
    ck_assert_msg(ppm_simulation_step(simulation, true, &error), "%s", error.message);
}

int64_t intact_bonds(const ppm_body *body) {
    int64_t count = 0;
    for (int64_t entry = 0; entry < body->bonds.first[body->pack_count]; entry++)
        count += __builtin_popcount(body->bonds.intact[entry]);
    return count;
}

int64_t detached_points(const ppm_body *body) {
    int64_t count = 0;
    EACH_POINT(slot, body)
    count += body->c[slot] == 0;
    return count;
}
