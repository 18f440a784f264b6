/* Passes outside the step: the survey of the families, and what a sample shows. */
#include "solver/kernel/kinematics.h"
#include "solver/kernel/pack.h"

PPM_INLINE void survey(ppm_body *body, int64_t pack, variant v) {
    const family f = family_of(body, pack, v);
    matrix shape = diagonal(v.dim, lanes_of(0));
    vector moment = {{lanes_of(0), lanes_of(0), lanes_of(0)}}, span = moment;
    lanes volume = lanes_of(0);
    for (int64_t k = 0; k < f.count; k++) {
        const bond b = bond_of(body, &f, k);
        const vector xi = weighted_vector(body, b, b.xi);
        shape = add_outer(v.dim, shape, xi, b.xi);
        volume += volume_of(body, b);
        PPM_UNROLLED (i, 3) {
            moment.at[i] += xi.at[i];
            span.at[i] += lanes_abs(xi.at[i]);
        }
    }
    ppm_family *out = PACK(body, family, pack);
    to_symmetric(v.dim, scale(v.dim, common_volume(body, v), shape), out->shape);
    out->volume = common_volume(body, v) * volume;
    out->lopsided = lanes_sqrt(dot(v.dim, moment, moment)) / volume;
    /* The mean over the two widest axes, since a thin plate cracks through its thickness. */
    const lanes least = lanes_min(span.at[0], lanes_min(span.at[1], span.at[2]));
    out->crossing = common_volume(body, v) * (span.at[0] + span.at[1] + span.at[2] - least) / 4;
}

/* c/2 times the sum of |eta - H xi|^2 V' */
PPM_INLINE void weigh(ppm_body *body, int64_t pack, variant v) {
    const matrix h = scale(v.dim, lanes_of(-1), displacement_gradient(body, pack, v));
    const family f = family_of(body, pack, v);
    lanes sum = lanes_of(0);
    for (int64_t k = 0; k < f.count; k++) {
        const bond b = bond_of(body, &f, k);
        const vector z = apply(v.dim, across(body->displacement, f.displacement, b), h, b.xi);
        sum += weighted(body, b, dot(v.dim, z, z));
    }
    PACK(body, family, pack)->stabilization =
        0.5 * here(body->c, pack) * common_volume(body, v) * sum;
}

static void report_material(const ppm_body *body, int64_t pack, ppm_report *out) {
    const ppm_own *own = PACK(body, own, pack);
    out->p = ppm_pressure(own->state.stress);
    out->q = lanes_sqrt(ppm_deviator_squared(own->state.stress));
    out->eps_vp = own->state.eps_vp;
    out->eps_qp = own->state.eps_qp;
    out->temperature = own->environment.temperature;
    out->suction = own->environment.suction;
    out->pc_sat = own->state.pc_sat;
    out->specific_volume = own->state.specific_volume;
    out->sr = out->pc = lanes_of(0);
    for (size_t m = 0; m < PPM_COUNT(body->marks->model); m++) {
        const uint32_t bits = body->marks[pack].model[m];
        if (!bits)
            continue;
        ppm_outcome outcome;
        PPM_PER_ISA(ppm_model_at)
        (m)->describe(PACK(body, parameters, pack), own->environment, &own->state, &outcome);
        out->sr += lanes_keep(bits, outcome.sr);
        out->pc += lanes_keep(bits, outcome.pc);
    }
}

static void report_motion(const ppm_body *body, int64_t pack, ppm_report *out) {
    const ppm_motion *motion = PACK(body, motion, pack);
    const lanes catch_up = body->step.lag / (body->step.inertia * motion->mass);
    for (int32_t i = 0; i < body->dimension; i++) {
        const uint32_t free = body->marks[pack].occupied & ~(uint32_t)body->marks[pack].fixed[i];
        out->displacement[i] = here(body->displacement[i], pack);
        out->velocity[i] = here(body->velocity[i], pack) +
                           lanes_keep(free, catch_up * (motion->force[i] + motion->load[i]));
    }
}

PPM_INLINE lanes lost_share(const ppm_body *body, int64_t pack, variant v) {
    const family f = family_of(body, pack, v);
    lanes volume = lanes_of(0);
    for (int64_t k = 0; k < f.count; k++)
        volume += volume_of(body, bond_of(body, &f, k));
    const lanes intact = common_volume(body, v) * volume / PACK(body, family, pack)->uncut_volume;
    return lanes_keep(body->marks[pack].exposed, 1 - intact);
}

PPM_INLINE void report(ppm_body *body, int64_t pack, variant v) {
    ppm_report *out = PACK(body, report, pack);
    const lanes *stress = PACK(body, own, pack)->state.stress;
    const matrix r =
        rotation(v.dim, shift(v.dim, displacement_gradient(body, pack, v), lanes_of(1)));
    memcpy(out->stress, stress, sizeof out->stress);
    to_symmetric(v.dim,
                 product(v.dim, product(v.dim, r, from_symmetric(v.dim, stress)), transpose(r)),
                 out->stress);
    out->damage = body->marks[pack].exposed ? lost_share(body, pack, v) : lanes_of(0);
    report_material(body, pack, out);
    report_motion(body, pack, out);
}

void PPM_PER_ISA(ppm_survey)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    each_pack(context, first, end, survey);
}

void PPM_PER_ISA(ppm_weigh)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    each_pack(context, first, end, weigh);
}

void PPM_PER_ISA(ppm_report)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    each_pack(context, first, end, report);
}
