/* The step loop's passes, compiled once per instruction set from the sources in this folder. Each
   is a task over packs whose context is the body, and writes to its own packs only. */
#ifndef PPM_KERNELS_H
#define PPM_KERNELS_H

#include "basics/error.h"
#include "solver/parallel/team.h"

typedef struct ppm_kernels {
    const char *name;
    int32_t width;
    ppm_task *survey;                   /* fills ppm_family */
    ppm_task *move;                     /* velocities and displacements of the next step */
    ppm_task *deform;                   /* first pass over bonds, the material, and A */
    ppm_task *deform_linear;            /* A of the elastic body at small strain */
    ppm_task *touch;                    /* contact across parted bonds */
    ppm_task *pull;                     /* second pass over bonds, breakage and loads */
    ppm_task *pull_only;                /* the bonds' forces alone */
    ppm_task *weigh;                    /* the stabilization's energy */
    ppm_task *report;                   /* fills ppm_report */
    ppm_task *smooth, *slope, *reweigh; /* for weights.c */
} ppm_kernels;

/* The widest that this processor runs, or the one named; NULL with an error. */
const ppm_kernels *ppm_kernels_choose(const char *name, ppm_error *error);

#if defined(PPM_LANES) && PPM_LANES > 1
ppm_task PPM_PER_ISA(ppm_survey), PPM_PER_ISA(ppm_move), PPM_PER_ISA(ppm_deform),
    PPM_PER_ISA(ppm_deform_linear), PPM_PER_ISA(ppm_pull), PPM_PER_ISA(ppm_pull_only),
    PPM_PER_ISA(ppm_weigh), PPM_PER_ISA(ppm_report), PPM_PER_ISA(ppm_touch),
    PPM_PER_ISA(ppm_smooth), PPM_PER_ISA(ppm_slope), PPM_PER_ISA(ppm_reweigh);
#endif

#endif
