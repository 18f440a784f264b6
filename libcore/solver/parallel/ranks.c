/* What is the same with and without MPI. */
#include "solver/parallel/ranks.h"

#include <stdlib.h>

int32_t ppm_ranks_launched(void) {
    static const char *const names[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"};
    for (size_t i = 0; i < PPM_COUNT(names); i++) {
        const char *size = getenv(names[i]);
        if (size)
            return (int32_t)strtol(size, NULL, 10);
    }
    return 0;
}

void ppm_ranks_add_sums(ppm_sum *sums, size_t count) {
    if (ppm_rank_count() == 1)
        return;
    for (size_t i = 0; i < count; i++)
        ppm_sum_merge(&sums[i], &(ppm_sum){0}); /* carries, so that the digits cannot overflow */
    ppm_ranks_add((int64_t *)sums, count * sizeof(ppm_sum) / sizeof(int64_t));
}
