#include "setup/specimen.h"

const char *const ppm_reading_names[PPM_READING_COUNT] = {
    "eps_xx", "eps_yy",     "eps_zz",   "eps_xy", "eps_yz",      "eps_zx",  "sig_xx",
    "sig_yy", "sig_zz",     "sig_xy",   "sig_yz", "sig_zx",      "p",       "q",
    "pc",     "pc_sat",     "v",        "sr",     "temperature", "suction", "eps_vp",
    "eps_qp", "iterations", "substeps", "eps_v",  "eps_q"};

/* A lone point has no position, and one chosen in silence would look like an answer. */
static bool check_uniform(const ppm_field *fields, size_t count, ppm_error *error) {
    for (size_t i = 0; i < count; i++)
        if (fields[i].varies_in_space)
            return PPM_REFUSE_NODE(fields[i].node, error,
                                   "varies in space, but a lone point has no position; give it "
                                   "one value");
    return true;
}

static bool start_from_case(const ppm_recipe *recipe, ppm_point *point, ppm_error *error) {
    const ppm_node *geostatic = ppm_node_get(recipe->initial, "geostatic");
    if (geostatic)
        return PPM_REFUSE_NODE(geostatic, error,
                               "a lone point has no depth; give initial.stress instead");
    const ppm_field single[] = {recipe->pressure, recipe->specific_volume, recipe->size};
    const ppm_site site = {0};
    return check_uniform(single, PPM_COUNT(single), error) &&
           check_uniform(recipe->stress, PPM_COUNT(recipe->stress), error) &&
           check_uniform(recipe->start, PPM_COUNT(recipe->start), error) &&
           check_uniform(recipe->field, PPM_COUNT(recipe->field), error) &&
           ppm_recipe_evaluate(recipe, &site, point, error) &&
           ppm_recipe_complete(recipe, &site, point, error);
}

static bool start_from_point(const ppm_recipe *recipe, ppm_point *point, ppm_error *error) {
    for (size_t slot = 0; slot < PPM_PARAMETERS; slot++)
        if (!ppm_field_at(&recipe->parameters[slot], &(ppm_site){0}, 0,
                          &point->parameters.value[slot], error))
            return false;
    return !recipe->model->start ||
           recipe->model->start(&point->parameters, point->environment, PPM_GIVEN_PC_SAT,
                                point->state.pc_sat, &point->state, error) ||
           PPM_FAIL_IN(recipe->material, error);
}

bool ppm_specimen_open(ppm_specimen *specimen, const ppm_node *root, const ppm_node *region,
                       const ppm_point *start, ppm_pool *pool, ppm_error *error) {
    ppm_recipe recipe;
    ppm_point point = start ? *start : (ppm_point){0};
    if (!ppm_recipe_open(&recipe, root, region, pool, error) ||
        !check_uniform(recipe.parameters, PPM_PARAMETERS, error) ||
        !(start ? start_from_point : start_from_case)(&recipe, &point, error))
        return false;
    *specimen = (ppm_specimen){.model = recipe.model,
                               .parameters = point.parameters,
                               .environment = point.environment,
                               .station.state = point.state,
                               .tolerance = ppm_node_number(root, "solver.substep_tolerance", 0)};
    ppm_outcome *outcome = &specimen->station.outcome;
    recipe.model->describe(&point.parameters, point.environment, &point.state, outcome);
    return outcome->fault == PPM_NO_FAULT ||
           PPM_REFUSE_NODE(recipe.material, error, "%s", ppm_fault_text((ppm_fault)outcome->fault));
}

ppm_fault ppm_specimen_step(ppm_specimen *specimen, const double increment[PPM_COMPONENTS],
                            ppm_environment to) {
    ppm_load load = {.from = specimen->environment, .to = to};
    memcpy(load.strain, increment, sizeof load.strain);
    ppm_station next = {.state = specimen->station.state, .substeps = 1};
    if (specimen->tolerance > 0)
        ppm_subdivide_load(specimen->model, &specimen->parameters, specimen->tolerance, &load,
                           &next);
    else
        specimen->model->update(&specimen->parameters, &load, &next.state, &next.outcome);
    if (next.outcome.fault != PPM_NO_FAULT)
        return (ppm_fault)next.outcome.fault;
    if (!isfinite(ppm_norm(next.state.stress) + next.state.specific_volume))
        return PPM_FAULT_OVERFLOW;
    for (size_t k = 0; k < PPM_COMPONENTS; k++)
        next.strain[k] = specimen->station.strain[k] + increment[k];
    specimen->station = next;
    specimen->environment = to;
    return PPM_NO_FAULT;
}

static ppm_tangent tangent_at(const ppm_specimen *specimen, double multiplier) {
    const double *value = specimen->parameters.value;
    ppm_tangent tangent = ppm_isotropic_tangent(value[PPM_BULK_MODULUS], value[PPM_SHEAR_MODULUS]);
    if (specimen->station.outcome.multiplier > 0)
        specimen->model->plastic_tangent(&specimen->parameters, specimen->environment,
                                         &specimen->station.state, multiplier, &tangent);
    return tangent;
}

ppm_tangent ppm_specimen_consistent_tangent(const ppm_specimen *specimen) {
    return tangent_at(specimen, specimen->tolerance > 0 ? 0 : specimen->station.outcome.multiplier);
}

ppm_tangent ppm_specimen_continuum_tangent(const ppm_specimen *specimen) {
    return tangent_at(specimen, 0);
}

ppm_reading ppm_specimen_read(const ppm_specimen *specimen) {
    const ppm_station *station = &specimen->station;
    ppm_reading reading = {.p = 0 + ppm_pressure(station->state.stress), /* never -0 */
                           .q = sqrt(ppm_deviator_squared(station->state.stress)),
                           .pc = station->outcome.pc,
                           .pc_sat = station->state.pc_sat,
                           .v = station->state.specific_volume,
                           .sr = station->outcome.sr,
                           .temperature = specimen->environment.temperature,
                           .suction = specimen->environment.suction,
                           .eps_vp = station->state.eps_vp,
                           .eps_qp = station->state.eps_qp,
                           .iterations = station->outcome.iterations,
                           .substeps = station->substeps,
                           .eps_v = ppm_trace(station->strain),
                           .eps_q = 2 * sqrt(ppm_deviator_squared(station->strain)) / 3};
    memcpy(reading.strain, station->strain, sizeof reading.strain);
    memcpy(reading.stress, station->state.stress, sizeof reading.stress);
    return reading;
}
