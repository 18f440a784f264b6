#include "solver/energy.h"

#include "solver/kernel/kernels.h"
#include "solver/loads/plates.h"
#include "solver/parallel/ranks.h"

enum {
    KINETIC,
    WORK,
    STABILIZATION,
    FRACTURE,
    CONTACT,
    EXTERNAL,
    DAMPING,
    STEPPING,
    STIFFNESS,
    ENERGIES
};

/* The energy of a strain of about 1e-7. */
static const double noise_per_stiffness = 1e-14;

static void add_motion(const ppm_body *body, int64_t slot, double terms[ENERGIES]) {
    const ppm_step *step = &body->step;
    ppm_motion motion;
    ppm_body_get(body, &body->motion, slot, &motion);
    const double inertia = step->inertia * motion.mass;
    terms[EXTERNAL] += motion.external;
    terms[DAMPING] += motion.damped;
    /* Velocities trail by half a step, and so does the work booked so far. A held component is
       part of the apparatus, and has no kinetic energy. */
    for (int32_t axis = 0; axis < body->dimension; axis++) {
        const double trailing = body->velocity[axis][slot];
        if (ppm_body_marks(body, slot)->fixed[axis] & ppm_body_bit(body, slot)) {
            terms[EXTERNAL] -= motion.force[axis] * step->lag * trailing;
            continue;
        }
        const double velocity =
            trailing + step->lag * (motion.force[axis] + motion.load[axis]) / inertia;
        const double impulse = step->dt * (motion.force[axis] + motion.load[axis]);
        terms[STEPPING] += impulse * impulse / (8 * inertia);
        terms[KINETIC] += 0.5 * inertia * velocity * velocity;
        terms[EXTERNAL] += motion.load[axis] * step->lag * trailing;
    }
}

static void add_energies(const void *context, int64_t slot, ppm_sum *sums) {
    const ppm_body *body = context;
    const double volume = body->volume[slot];
    double terms[ENERGIES] = {[WORK] = volume * PPM_AT(body, own, slot, work),
                              [STABILIZATION] = volume * PPM_AT(body, family, slot, stabilization),
                              [EXTERNAL] = volume * PPM_AT(body, own, slot, supplied),
                              [STIFFNESS] = volume * ppm_body_constrained_modulus(body, slot)};
    if (ppm_body_marks(body, slot)->damaged) {
        terms[WORK] += volume * PPM_AT(body, damage, slot, spring);
        terms[FRACTURE] = volume * PPM_AT(body, damage, slot, released);
    }
    if (ppm_body_marks(body, slot)->outside)
        terms[CONTACT] = PPM_AT(body, outside, slot, contact_energy);
    /* A plate's work is what it has passed on to the body, and what its springs still hold. */
    const double in_plates = ppm_plates_energy(body, slot);
    terms[CONTACT] += in_plates;
    terms[EXTERNAL] += in_plates;
    add_motion(body, slot, terms);
    for (int32_t k = 0; k < ENERGIES; k++)
        if (terms[k] != 0)
            ppm_sum_add(&sums[k], terms[k]);
}

ppm_energy ppm_energy_of(ppm_body *body) {
    ppm_team_share(body->kernels->weigh, body, body->pack_count);
    double total[ENERGIES];
    ppm_body_total(body, add_energies, body, total, ENERGIES);
    return (ppm_energy){.kinetic = total[KINETIC],
                        .internal =
                            total[WORK] + total[STABILIZATION] + total[FRACTURE] + total[CONTACT],
                        .stabilization = total[STABILIZATION],
                        .fracture = total[FRACTURE],
                        .contact = total[CONTACT],
                        .external = total[EXTERNAL],
                        .damping = total[DAMPING],
                        .stepping = total[STEPPING],
                        .noise = noise_per_stiffness * total[STIFFNESS]};
}

static void add_forces(const void *context, int64_t slot, ppm_sum *sums) {
    const ppm_body *body = context;
    double unbalanced = 0, applied = 0;
    for (int32_t axis = 0; axis < body->dimension; axis++) {
        const double force = PPM_AT_INDEX(body, motion, slot, force, axis);
        const double load = PPM_AT_INDEX(body, motion, slot, load, axis);
        const bool fixed = ppm_body_marks(body, slot)->fixed[axis] & ppm_body_bit(body, slot);
        unbalanced += fixed ? 0 : fabs(force + load);
        applied += fabs(fixed ? force : load);
    }
    /* A strain of 1e-8 on the point's cell stands in for a load where there is none. */
    applied +=
        1e-8 * ppm_body_constrained_modulus(body, slot) * body->volume[slot] / body->cloud->spacing;
    ppm_sum_add(&sums[0], unbalanced);
    ppm_sum_add(&sums[1], applied);
}

void ppm_imbalance_of(const ppm_body *body, double *unbalanced, double *applied) {
    double totals[2];
    ppm_body_total(body, add_forces, body, totals, 2);
    *unbalanced = totals[0];
    *applied = totals[1];
}

ppm_site ppm_fastest_point(const ppm_body *body) {
    double fastest = -1, point = 0;
    for (int64_t slot = 0; slot < body->slot_count; slot++) {
        const double speed =
            hypot(hypot(body->velocity[0][slot], body->velocity[1][slot]), body->velocity[2][slot]);
        if (ppm_body_is_real(body, slot) && speed > fastest) {
            fastest = speed;
            point = (double)ppm_body_point(body, slot);
        }
    }
    const bool leads = fastest == ppm_ranks_max(fastest);
    return ppm_cloud_site(body->cloud, (int64_t)ppm_ranks_max(leads ? point : 0));
}
