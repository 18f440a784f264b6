#include "solver/kernel/pack.h"

extern const ppm_kernels PPM_PER_ISA(ppm_kernels);
const ppm_kernels PPM_PER_ISA(ppm_kernels) = {
    .name = PPM_LANES == 8 ? "avx512" : (PPM_LANES == 4 ? "avx2" : "baseline"),
    .width = PPM_LANES,
    .survey = PPM_PER_ISA(ppm_survey),
    .move = PPM_PER_ISA(ppm_move),
    .deform = PPM_PER_ISA(ppm_deform),
    .deform_linear = PPM_PER_ISA(ppm_deform_linear),
    .touch = PPM_PER_ISA(ppm_touch),
    .pull = PPM_PER_ISA(ppm_pull),
    .pull_only = PPM_PER_ISA(ppm_pull_only),
    .weigh = PPM_PER_ISA(ppm_weigh),
    .report = PPM_PER_ISA(ppm_report),
    .smooth = PPM_PER_ISA(ppm_smooth),
    .slope = PPM_PER_ISA(ppm_slope),
    .reweigh = PPM_PER_ISA(ppm_reweigh)};
