#include "material/model.h"

void PPM_PER_ISA(ppm_model_advance)(const ppm_model *model, const ppm_parameters *parameters,
                                    double tolerance, const ppm_load *load, ppm_state *state,
                                    ppm_outcome *outcome) {
    (void)tolerance;
    model->update(parameters, load, state, outcome);
}
