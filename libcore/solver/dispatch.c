#include "solver/kernel/kernels.h"

#include <string.h>

extern const ppm_kernels ppm_kernels_baseline, ppm_kernels_avx2, ppm_kernels_avx512;

const ppm_kernels *ppm_kernels_choose(const char *name, ppm_error *error) {
    const ppm_kernels *usable[3] = {&ppm_kernels_baseline};
    size_t count = 1;
#ifdef PPM_X86
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        usable[count++] = &ppm_kernels_avx2;
    if (count == 2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
        usable[count++] = &ppm_kernels_avx512;
#endif
    for (size_t i = count; i-- > 0;)
        if (!name || strcmp(name, usable[i]->name) == 0)
            return usable[i];
    ppm_error_set(error, PPM_BAD_INPUT,
                  "no instruction set '%.30s' on this processor; choose among baseline, avx2 and "
                  "avx512, up to %s",
                  name, usable[count - 1]->name);
    return NULL;
}
