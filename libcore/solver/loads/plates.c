#include "solver/loads/plates.h"

#include "solver/kernel/plate.h"
#include "solver/parallel/ranks.h"

/* Half the stiffness of a cell of the material: stiffer would only shorten the time step. */
static const double default_stiffness = 0.5;

ppm_plate_path *ppm_plates_open(ppm_body *body, const ppm_node *plates, ppm_pool *pool,
                                ppm_error *error) {
    const size_t count = plates ? plates->count : 0;
    ppm_plate_path *paths = PPM_NEW(pool, ppm_plate_path, count, error);
    body->step.plates = PPM_NEW(pool, ppm_plate, count, error);
    if (!paths || !body->step.plates)
        return NULL;
    PPM_EACH_CHILD (node, plates) {
        ppm_plate_path *path = &paths[body->step.plate_count];
        ppm_plate *plate = &body->step.plates[body->step.plate_count++];
        if (!ppm_read_direction(ppm_node_get(node, "normal"), body->dimension, plate->normal,
                                error) ||
            !ppm_field_open(&path->travel, ppm_node_get(node, "travel"), 0, pool, error))
            return NULL;
        double extent[2];
        ppm_cloud_extent(body->cloud, plate->normal, true, extent);
        path->start = extent[0];
        plate->friction = ppm_node_number(node, "friction", 0);
        plate->stiffness = default_stiffness * ppm_node_number(node, "stiffness", 1) /
                           (body->cloud->spacing * body->cloud->spacing);
    }
    return paths;
}

bool ppm_plates_move(const ppm_plate_path *paths, ppm_body *body, double time, ppm_error *error) {
    for (size_t p = 0; p < body->step.plate_count; p++) {
        ppm_plate *plate = &body->step.plates[p];
        if (!ppm_field_at(&paths[p].travel, &(ppm_site){0}, time, &plate->travel, error))
            return false;
        plate->position = paths[p].start + plate->travel;
    }
    return true;
}

static plate_target target_of(const ppm_body *body, int64_t slot) {
    ppm_motion motion;
    ppm_body_get(body, &body->motion, slot, &motion);
    plate_target point = {.stiffness =
                              body->volume[slot] * ppm_body_constrained_modulus(body, slot),
                          .inertia = motion.mass * (body->step.inertia / body->step.dt)};
    for (int32_t i = 0; i < body->dimension; i++) {
        point.position.at[i] = body->position[i][slot] + body->displacement[i][slot];
        point.velocity.at[i] = body->velocity[i][slot];
        point.force.at[i] = motion.force[i] + motion.mass * body->step.gravity[i] +
                            PPM_AT_INDEX(body, outside, slot, applied, i) +
                            PPM_AT_INDEX(body, outside, slot, balancing, i);
    }
    return point;
}

static double depth_of(const ppm_body *body, const ppm_plate *plate, int64_t slot) {
    double depth = plate->position;
    for (int32_t i = 0; i < body->dimension; i++)
        depth -= plate->normal[i] * (body->position[i][slot] + body->displacement[i][slot]);
    return depth;
}

double ppm_plates_energy(const ppm_body *body, int64_t slot) {
    double sum = 0;
    for (size_t p = 0; p < body->step.plate_count; p++) {
        const double depth = lanes_max(depth_of(body, &body->step.plates[p], slot), 0);
        sum += body->step.plates[p].stiffness * depth * depth;
    }
    return sum == 0 ? 0 : 0.5 * sum * body->volume[slot] * ppm_body_constrained_modulus(body, slot);
}

void ppm_plate_read(const ppm_body *body, size_t index, ppm_sum sums[PPM_READINGS]) {
    const ppm_plate *plate = &body->step.plates[index];
    for (int32_t i = 0; i < 3 && ppm_rank() == 0; i++)
        ppm_sum_add(&sums[i], plate->travel * plate->normal[i]);
    ppm_sum_add(&sums[6], ppm_rank() == 0);
    for (int64_t slot = 0; slot < body->slot_count; slot++) {
        if (depth_of(body, plate, slot) < 0 || !ppm_body_is_real(body, slot))
            continue;
        const plate_target point = target_of(body, slot);
        const vector force = plate_force(plate, &point);
        for (int32_t i = 0; i < 3; i++)
            ppm_sum_add(&sums[3 + i], force.at[i]);
    }
}
