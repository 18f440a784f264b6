/* Weights for the bonds of an irregular cloud.

   With equal weights its inner points have area vectors, so a uniform stress pushes them about, and
   a soil, which only the weak stabilization holds against that, yields early and forms no bands.
   So the weights descend the sum of a . P a over the points, where a is the area vector per volume
   and P passes whatever the neighbourhood does not show to be a real surface.

   Nothing has moved yet, so the step's arrays serve as scratch:
       a             K^-1
       displacement  the descent, P a with momentum
       a_pressed     a (x) a while it is smoothed, and then K^-1 times the descent's gradient
       stretch       the smoothed a (x) a */
#include "solver/weights.h"

#include "solver/kernel/kernels.h"
#include "solver/kernel/matrix.h"

/* The step is half of what the descent can bear. */
enum { ITERATIONS = 30, ITERATIONS_PER_LOOK = 5 };
static const double step_length = 0.4, momentum = 0.7;
/* Area vectors above this, in volume per horizon, count as a surface; a flat one has about 2. */
static const double surface_area = 0.2;

typedef struct {
    const ppm_body *body;
    void (*act)(const ppm_body *body, int64_t slot);
} point_task;

static void act_on_packs(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    const point_task *task = context;
    for (int64_t slot = first * task->body->width; slot < end * task->body->width; slot++)
        if (ppm_body_point(task->body, slot) >= 0)
            task->act(task->body, slot);
}

static void each_point(const ppm_body *body, void (*act)(const ppm_body *, int64_t)) {
    ppm_team_share(act_on_packs, &(point_task){body, act}, body->pack_count);
}

static void publish(const ppm_body *body, double *const arrays[9], int64_t slot, matrix m) {
    for (int32_t k = 0; k < body->dimension * body->dimension; k++)
        arrays[k][slot] = m.at[k / body->dimension][k % body->dimension];
}

static void invert_shape(const ppm_body *body, int64_t slot) {
    publish(body, body->a, slot, ppm_body_invert_shape(body, slot));
}

static vector area_of(const ppm_body *body, int64_t slot) {
    vector area = {{0}};
    for (int32_t axis = 0; axis < body->dimension; axis++)
        area.at[axis] = PPM_AT_INDEX(body, motion, slot, force, axis) * body->cloud->horizon /
                        body->volume[slot];
    return area;
}

static matrix smoothed_of(const ppm_body *body, int64_t slot) {
    double components[PPM_COMPONENTS];
    for (int32_t k = 0; k < PPM_COMPONENTS; k++)
        components[k] = PPM_AT_INDEX(body, own, slot, stretch, k);
    return from_symmetric(body->dimension, components);
}

static void publish_area(const ppm_body *body, int64_t slot) {
    publish(body, body->a_pressed, slot,
            add_outer(3, diagonal(3, 0), area_of(body, slot), area_of(body, slot)));
}

static void publish_smoothed(const ppm_body *body, int64_t slot) {
    publish(body, body->a_pressed, slot, smoothed_of(body, slot));
}

static void descend(const ppm_body *body, int64_t slot) {
    const int32_t dim = body->dimension;
    const matrix passes = inverse(
        dim, shift(dim, scale(dim, 1 / (surface_area * surface_area), smoothed_of(body, slot)), 1));
    const vector misfit = apply(dim, (vector){{0}}, passes, area_of(body, slot));
    for (int32_t axis = 0; axis < dim; axis++)
        body->displacement[axis][slot] = momentum * body->displacement[axis][slot] +
                                         step_length / body->cloud->horizon * misfit.at[axis];
}

static void clear_scratch(const ppm_body *body, int64_t slot) {
    for (int32_t k = 0; k < PPM_COMPONENTS; k++)
        PPM_AT_INDEX(body, own, slot, stretch, k) = 0;
    for (int32_t axis = 0; axis < 3; axis++)
        body->displacement[axis][slot] = 0;
}

void ppm_balance_weights(ppm_body *body, const ppm_mirror *mirror) {
    const ppm_kernels *kernels = body->kernels;
    for (int32_t iteration = 0; iteration < ITERATIONS; iteration++) {
        each_point(body, invert_shape);
        ppm_share_tensor(body, mirror, body->a);
        ppm_team_share(kernels->pull_only, body, body->pack_count);
        for (int32_t pass = 0; pass < 2 && iteration % ITERATIONS_PER_LOOK == 0; pass++) {
            each_point(body, pass == 0 ? publish_area : publish_smoothed);
            ppm_share_tensor(body, mirror, body->a_pressed);
            ppm_team_share(kernels->smooth, body, body->pack_count);
        }
        each_point(body, descend);
        ppm_share_motion(body, mirror);
        ppm_team_share(kernels->slope, body, body->pack_count);
        ppm_share_tensor(body, mirror, body->a_pressed);
        ppm_team_share(kernels->reweigh, body, body->pack_count);
        ppm_team_share(kernels->survey, body, body->pack_count);
    }
    each_point(body, invert_shape);
    each_point(body, clear_scratch);
    ppm_share_motion(body, mirror);
}
