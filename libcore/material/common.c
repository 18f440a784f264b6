/* The keys and messages that the models share. */
#include "material/model.h"

static const ppm_key retention_keys[] = {
    {"a1", "scale of suction", PPM_KEY_PROFILE, PPM_PER_STRESS, PPM_POSITIVE, .required = true,
     .slot = PPM_RETENTION_A1},
    {"b1", "exponent of the void ratio", PPM_KEY_PROFILE, .slot = PPM_RETENTION_B1},
    {"a2", "temperature constant", PPM_KEY_PROFILE, PPM_TEMPERATURE_CHANGE,
     .slot = PPM_RETENTION_A2},
    {"b2", "temperature exponent; 0 for no thermal effect", PPM_KEY_PROFILE,
     .slot = PPM_RETENTION_B2},
    {"n", "inner exponent", PPM_KEY_PROFILE, .range = PPM_POSITIVE, .required = true,
     .slot = PPM_RETENTION_N},
    {"m", "outer exponent", PPM_KEY_PROFILE, .range = PPM_POSITIVE, .required = true,
     .slot = PPM_RETENTION_M},
    {0}};

const ppm_key ppm_common_parameter_keys[] = {
    {"model", "the model's name", PPM_KEY_TEXT, .required = true},
    {"bulk_modulus", "K", PPM_KEY_PROFILE, PPM_STRESS, PPM_POSITIVE, .required = true,
     .slot = PPM_BULK_MODULUS},
    {"shear_modulus", "mu", PPM_KEY_PROFILE, PPM_STRESS, PPM_POSITIVE, .required = true,
     .slot = PPM_SHEAR_MODULUS},
    {"density", "of the dry body, pores included", PPM_KEY_PROFILE, PPM_DENSITY, PPM_POSITIVE,
     .slot = PPM_BODY_DENSITY},
    {"solid_density", "of the grains; give this or density", PPM_KEY_PROFILE, PPM_DENSITY,
     PPM_POSITIVE, .slot = PPM_SOLID_DENSITY},
    {"thermal_expansion", "volumetric", PPM_KEY_PROFILE, PPM_PER_TEMPERATURE,
     .slot = PPM_THERMAL_EXPANSION},
    {"reference_temperature", "25 C if left out", PPM_KEY_NUMBER, PPM_TEMPERATURE,
     .slot = PPM_REFERENCE_TEMPERATURE, .fallback = 25},
    {"retention", "water retention curve; saturated if left out", PPM_KEY_SECTION,
     .keys = retention_keys},
    {0}};

const char *ppm_fault_text(ppm_fault fault) {
    static const char *const texts[] = {
        [PPM_NO_FAULT] = "no fault",
        [PPM_FAULT_NO_PORES] = "the model has no solution: the specific volume has fallen to 1, so "
                               "no pores are left; compress less, or start from a larger volume",
        [PPM_FAULT_TOO_COLD] = "the model has no solution: thermal softening takes the logarithm "
                               "of the temperature; keep it and the reference above 0 C",
        [PPM_FAULT_TOO_HOT] = "the model has no solution: thermal softening leaves no "
                              "preconsolidation; heat less, or lower thermal_softening",
        [PPM_FAULT_RETENTION] = "the model has no solution: a2 + b2 * temperature of the retention "
                                "curve changes sign; check a2, or change the temperature less",
        [PPM_FAULT_NO_RETURN] =
            "the return map has no solution: the yield surface has vanished or "
            "overflowed; take smaller steps, or check lambda, kappa and bonding",
        [PPM_FAULT_TOLERANCE] = "substeps cannot meet their tolerance: it is near round-off, or "
                                "the soil softens so fast that its stress jumps; loosen the "
                                "tolerance, or check the moduli against the preconsolidation",
        [PPM_FAULT_STRESS_TARGET] = "the soil cannot carry the stress target, or snaps back as it "
                                    "softens; ask for less, or control more of the strain",
        [PPM_FAULT_OVERFLOW] =
            "the stress or the volume has overflowed; check the size of the strain"};
    return texts[fault];
}

ppm_tangent ppm_isotropic_tangent(double bulk_modulus, double shear_modulus) {
    ppm_tangent tangent;
    for (int32_t i = 0; i < PPM_COMPONENTS; i++)
        for (int32_t j = 0; j < PPM_COMPONENTS; j++)
            tangent.entry[i][j] = (i == j ? 2 * shear_modulus : 0) +
                                  (i < 3 && j < 3 ? bulk_modulus - 2 * shear_modulus / 3 : 0);
    return tangent;
}
