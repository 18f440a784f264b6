#include "solver/loads/boundary.h"

static bool is_loaded(const ppm_boundary *boundary) {
    return boundary->load[0].node || boundary->load[1].node || boundary->load[2].node;
}

static void activate(ppm_boundary *boundary, const ppm_body *body) {
    boundary->active = true;
    for (int64_t i = 0; i < boundary->count; i++) {
        const int64_t slot = boundary->slots[i];
        const uint8_t bit = ppm_body_bit(body, slot);
        ppm_marks *marks = ppm_body_marks(body, slot);
        marks->outside |= is_loaded(boundary) ? bit : 0;
        for (int32_t axis = 0; axis < body->dimension; axis++) {
            if ((marks->fixed[axis] & bit) ||
                !(boundary->symmetry || boundary->displacement[axis].node))
                continue;
            marks->fixed[axis] |= bit;
            boundary->holds[i] |= (uint8_t)(1U << axis);
            PPM_AT_INDEX(body, outside, slot, origin, axis) = body->displacement[axis][slot];
        }
    }
}

void ppm_boundaries_activate(ppm_boundaries *boundaries, ppm_body *body, size_t stage) {
    for (size_t b = 0; b < boundaries->count; b++)
        if (boundaries->list[b].stage == stage && !boundaries->list[b].active)
            activate(&boundaries->list[b], body);
    boundaries->loads_stale = true;
}

/* Called for i = 0, 1, ... in turn; *value carries a uniform field over from the first. */
static bool value_at(const ppm_field *field, const ppm_boundary *boundary, const ppm_body *body,
                     int64_t i, double time, double *value, ppm_error *error) {
    if (i > 0 && !field->varies_in_space)
        return true;
    const ppm_site site = ppm_cloud_site(body->cloud, ppm_body_point(body, boundary->slots[i]));
    return ppm_field_at(field, &site, time, value, error);
}

/* Sets the targets that the boundary holds or, with `shared`, checks those that another does. */
static bool prescribe(const ppm_boundary *boundary, const ppm_body *body, int32_t axis, bool shared,
                      double time, ppm_error *error) {
    const ppm_field *field = &boundary->displacement[axis];
    double value = 0;
    for (int64_t i = 0; field->node && i < boundary->count; i++) {
        const bool wanted = (boundary->holds[i] >> axis & 1) != shared;
        if ((wanted || i == 0) && !value_at(field, boundary, body, i, time, &value, error))
            return false;
        if (!wanted)
            continue;
        const int64_t slot = boundary->slots[i];
        const double target = PPM_AT_INDEX(body, outside, slot, origin, axis) + value;
        double *stored = &PPM_AT_INDEX(body, outside, slot, target, axis);
        if (!shared)
            *stored = target;
        else if (fabs(*stored - target) > 1e-9 * fabs(target))
            return PPM_REFUSE_NODE(field->node, error,
                                   "another boundary moves point %.0f otherwise "
                                   "at time %g s; make them agree where their sets overlap",
                                   body->cloud->id[ppm_body_point(body, slot)], time);
    }
    return true;
}

static bool add_load(const ppm_boundary *boundary, const ppm_body *body, int32_t axis, double time,
                     ppm_error *error) {
    double value = 0;
    for (int64_t i = 0; boundary->load[axis].node && i < boundary->count; i++) {
        if (!value_at(&boundary->load[axis], boundary, body, i, time, &value, error))
            return false;
        PPM_AT_INDEX(body, outside, boundary->slots[i], applied, axis) +=
            value * boundary->weights[i];
    }
    return true;
}

static bool apply_loads(const ppm_boundaries *boundaries, const ppm_body *body, int32_t axis,
                        double time, ppm_error *error) {
    const ppm_boundary *const end = boundaries->list + boundaries->count;
    bool changed = boundaries->loads_stale;
    for (const ppm_boundary *b = boundaries->list; b < end; b++)
        changed |= b->active && b->load[axis].varies_in_time;
    for (const ppm_boundary *b = boundaries->list; changed && b < end; b++)
        for (int64_t i = 0; b->load[axis].node && i < b->count; i++)
            PPM_AT_INDEX(body, outside, b->slots[i], applied, axis) = 0;
    for (const ppm_boundary *b = boundaries->list; changed && b < end; b++)
        if (b->active && !add_load(b, body, axis, time, error))
            return false;
    return true;
}

bool ppm_boundaries_apply(ppm_boundaries *boundaries, ppm_body *body, double time,
                          ppm_error *error) {
    for (int32_t axis = 0; axis < body->dimension; axis++) {
        for (int32_t shared = 0; shared < 2; shared++)
            for (size_t b = 0; b < boundaries->named_count; b++)
                if (boundaries->list[b].active &&
                    !prescribe(&boundaries->list[b], body, axis, shared, time, error))
                    return false;
        if (!apply_loads(boundaries, body, axis, time, error))
            return false;
    }
    boundaries->loads_stale = false;
    return true;
}

/* What a ghost's bonds put on the real points, along one axis. */
static double ghost_force(const ppm_body *body, const ppm_mirror *mirror, int64_t slot,
                          int32_t axis) {
    const int32_t dim = body->dimension;
    const int64_t *range = body->bonds.first + ppm_body_pack(body, slot);
    double force = 0;
    for (int64_t entry = range[0]; entry < range[1]; entry++) {
        const int64_t other = ppm_body_neighbour(body, slot, entry);
        if (!(body->bonds.intact[entry] & ppm_body_bit(body, slot)) ||
            ppm_mirror_is_ghost(mirror, body->first_slot + other))
            continue;
        double t = (body->c[slot] + body->c[other]) *
                   (body->displacement[axis][other] - body->displacement[axis][slot]);
        for (int32_t j = 0; j < dim; j++)
            t += (body->a[dim * axis + j][slot] + body->a[dim * axis + j][other]) *
                 (body->position[j][other] - body->position[j][slot]);
        force -= t * body->volume[slot] * ppm_body_bond_volume(body, slot, entry);
    }
    return force;
}

/* A grip belongs to the apparatus, so its own weight is no part of the reading. */
static double reaction(const ppm_body *body, int64_t slot, int32_t axis) {
    const double weight = body->cloud->is_grip[ppm_body_point(body, slot)]
                              ? PPM_AT(body, motion, slot, mass) * body->step.gravity[axis]
                              : 0;
    return weight - PPM_AT_INDEX(body, motion, slot, load, axis) -
           PPM_AT_INDEX(body, motion, slot, force, axis);
}

bool ppm_boundary_read(const ppm_boundary *boundary, const ppm_body *body, const ppm_mirror *mirror,
                       double time, ppm_sum sums[PPM_READINGS], ppm_error *error) {
    ppm_sum_add(&sums[6], (double)boundary->count);
    if (boundary->symmetry) {
        const char *grip = ppm_node_text(boundary->node, "set", boundary->node->name);
        const int32_t axis = ppm_cloud_grip_face(body->cloud, grip) / 2;
        for (int64_t i = 0; i < boundary->count; i++)
            ppm_sum_add(&sums[3 + axis],
                        ghost_force(body, mirror, boundary->slots[i], axis) -
                            PPM_AT_INDEX(body, outside, boundary->slots[i], balancing, axis));
        return true;
    }
    for (int32_t axis = 0; axis < body->dimension; axis++) {
        double traction = 0;
        for (int64_t i = 0; boundary->active && i < boundary->count; i++) {
            const int64_t slot = boundary->slots[i];
            if (!value_at(&boundary->load[axis], boundary, body, i, time, &traction, error))
                return false;
            const bool held = boundary->holds[i] >> axis & 1;
            ppm_sum_add(&sums[axis],
                        body->displacement[axis][slot] -
                            (held ? PPM_AT_INDEX(body, outside, slot, origin, axis) : 0));
            ppm_sum_add(&sums[3 + axis],
                        traction * boundary->weights[i] + (held ? reaction(body, slot, axis) : 0));
        }
    }
    return true;
}
