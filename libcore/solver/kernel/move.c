/* Central differences: Newmark's scheme with beta1 = 1/2 and beta2 = 0, as a leapfrog. */
#include "solver/kernel/pack.h"

PPM_INLINE void move_axis(ppm_body *body, int64_t pack, int32_t axis, lanes kick) {
    const ppm_step *step = &body->step;
    ppm_motion *motion = PACK(body, motion, pack);
    const lanes before = here(body->velocity[axis], pack), u = here(body->displacement[axis], pack);
    const lanes unbalanced = motion->force[axis] + motion->load[axis];
    const lanes resistance = step->damping * lanes_abs(unbalanced);
    lanes drag =
        lanes_select(before > 0, resistance, lanes_select(before < 0, -resistance, lanes_of(0)));
    lanes after = before + kick * (unbalanced - drag);
    lanes moved = u + step->dt * after;
    lanes outer = motion->load[axis];
    if (body->marks[pack].fixed[axis]) {
        const lanes_mask fixed = lanes_from_bits(body->marks[pack].fixed[axis]);
        moved = lanes_select(fixed, PACK(body, outside, pack)->target[axis], moved);
        after = lanes_select(fixed, (moved - u) / step->dt, after);
        outer = lanes_select(fixed, -motion->force[axis], outer); /* load and reaction together */
        drag = lanes_select(fixed, lanes_of(0), drag);
    }
    /* By the trapezoidal rule, a force works over half of the step before and half of the next. */
    const lanes travel = step->lag * before + 0.5 * step->dt * after;
    motion->external += outer * travel;
    motion->damped += drag * travel;
    lanes_store(body->velocity[axis] + pack * PPM_LANES, after);
    lanes_store(body->displacement[axis] + pack * PPM_LANES, moved);
}

void PPM_PER_ISA(ppm_move)(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    ppm_body *body = context;
    const double span = (body->step.lag + 0.5 * body->step.dt) / body->step.inertia;
    for (int64_t pack = first; pack < end; pack++) {
        const lanes kick =
            lanes_keep(body->marks[pack].occupied, span / PACK(body, motion, pack)->mass);
        for (int32_t axis = 0; axis < body->dimension; axis++)
            move_axis(body, pack, axis, kick);
    }
}
