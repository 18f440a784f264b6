/* Isotropic thermoelasticity in increments: all of one model, and the trial step of the other. */
#ifndef PPM_ELASTICITY_H
#define PPM_ELASTICITY_H

#include "material/model.h"

/* The volumetric strain of free heating. */
PPM_INLINE lanes ppm_thermal_swelling(const ppm_parameters *parameters, const ppm_load *load) {
    return parameters->value[PPM_THERMAL_EXPANSION] *
           (load->to.temperature - load->from.temperature);
}

/* Grains expand with the skeleton, so only mechanical strain changes the specific volume. */
PPM_INLINE void ppm_elastic_step(const ppm_parameters *parameters, const ppm_load *load,
                                 ppm_state *state) {
    const lanes twice_shear = 2 * parameters->value[PPM_SHEAR_MODULUS];
    const lanes dilation = ppm_trace(load->strain);
    const lanes mechanical = dilation - ppm_thermal_swelling(parameters, load);
    const lanes normal =
        parameters->value[PPM_BULK_MODULUS] * mechanical - twice_shear * dilation * (1. / 3);
    PPM_UNROLLED (k, PPM_COMPONENTS)
        state->stress[k] += twice_shear * load->strain[k] + (k < 3 ? normal : lanes_of(0));
    const lanes_mask porous = state->specific_volume != 1;
    if (lanes_any(porous))
        state->specific_volume *= lanes_select(porous, lanes_exp(mechanical), lanes_of(1));
}

#endif
