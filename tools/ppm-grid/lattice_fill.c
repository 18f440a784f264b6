#include "lattice.h"

#include "basics/random.h"

#include <math.h>

/* Cell (0, 0, 0) is the lowest of the unrotated box, and the rotation is about the box's centre. */
static void site_position(const lattice *plan, const int64_t index[3], double position[3]) {
    double offset[3];
    for (size_t a = 0; a < 3; a++) {
        position[a] = plan->low[a] + ((double)index[a] + 0.5) * plan->step[a];
        offset[a] = ((double)index[a] + 0.5 - plan->cells[a] / 2) * plan->step[a];
        if (plan->outline.radius > 0) /* from the centre, so that mirror images agree exactly */
            position[a] = plan->outline.low[a] + plan->outline.size[a] / 2 + offset[a];
    }
    if (!plan->rotated)
        return;
    position[0] =
        plan->low[0] + plan->size[0] / 2 + (plan->cosine * offset[0] - plan->sine * offset[1]);
    position[1] =
        plan->low[1] + plan->size[1] / 2 + (plan->sine * offset[0] + plan->cosine * offset[1]);
}

/* How far a position lies outside a face. The box is half open, so that a rotated lattice whose
   points fall on two opposite faces keeps only one of those layers. */
static double beyond(const lattice *plan, size_t face, const double position[3]) {
    const size_t a = face / 2;
    const double inward = position[a] - plan->low[a] + 1e-6 * plan->step[a];
    return face % 2 ? inward - plan->size[a] : -inward;
}

void lattice_project(const lattice *plan, double position[3]) {
    for (size_t a = 0; a < 3; a++)
        if (beyond(plan, 2 * a, position) > 0)
            position[a] = plan->low[a] +
                          (plan->mirrors[2 * a] ? plan->low[a] - position[a] : plan->step[a] / 2);
        else if (beyond(plan, 2 * a + 1, position) > 0) {
            const double high = plan->low[a] + plan->size[a];
            position[a] =
                high - (plan->mirrors[2 * a + 1] ? position[a] - high : plan->step[a] / 2);
        }
}

bool lattice_is_image(const lattice *plan, const double position[3]) {
    for (size_t face = 0; face < FACES; face++)
        if (plan->mirrors[face] && beyond(plan, face, position) > 0)
            return true;
    return false;
}

/* The least and greatest offset from the box's centre along an axis, grips included. */
static void padded_range(const lattice *plan, size_t a, double range[2]) {
    range[0] = -plan->size[a] / 2 - plan->grip_depth[2 * a];
    range[1] = plan->size[a] / 2 + plan->grip_depth[2 * a + 1];
}

/* The cells along a lattice axis whose centres may lie in a range of offsets. */
static void index_range(const lattice *plan, size_t a, const double range[2], int64_t indices[2]) {
    indices[0] = (int64_t)ceil(range[0] / plan->step[a] + plan->cells[a] / 2 - 0.5 - 1e-3);
    indices[1] = (int64_t)floor(range[1] / plan->step[a] + plan->cells[a] / 2 - 0.5 + 1e-3);
}

static void row_range(const lattice *plan, int64_t rows[2]) {
    double x[2], y[2];
    padded_range(plan, 0, x);
    padded_range(plan, 1, y);
    const double range[] = {fmin(-plan->sine * x[0], -plan->sine * x[1]) +
                                fmin(plan->cosine * y[0], plan->cosine * y[1]),
                            fmax(-plan->sine * x[0], -plan->sine * x[1]) +
                                fmax(plan->cosine * y[0], plan->cosine * y[1])};
    index_range(plan, 1, range, rows);
}

/* Where one row crosses the padded box, so that a slender rotated body costs only its own cells. */
static void column_range(const lattice *plan, int64_t row, int64_t columns[2]) {
    const double across = ((double)row + 0.5 - plan->cells[1] / 2) * plan->step[1];
    const double start[] = {-plan->sine * across, plan->cosine * across};
    const double direction[] = {plan->cosine, plan->sine};
    double along[] = {-INFINITY, INFINITY};
    for (size_t a = 0; a < 2; a++) {
        if (fabs(direction[a]) < 1e-12)
            continue;
        double range[2];
        padded_range(plan, a, range);
        const double first = (range[0] - 1e-3 * plan->step[a] - start[a]) / direction[a];
        const double second = (range[1] + 1e-3 * plan->step[a] - start[a]) / direction[a];
        along[0] = fmax(along[0], fmin(first, second));
        along[1] = fmin(along[1], fmax(first, second));
    }
    index_range(plan, 0, along, columns);
}

static void add_site(const lattice *plan, const int64_t index[3], uint8_t *const grips[FACES],
                     cloud *body) {
    double position[3], projected[3];
    site_position(plan, index, position);
    site_position(plan, index, projected);
    for (size_t face = 0; face < FACES; face++)
        if (beyond(plan, face, position) > plan->grip_depth[face])
            return;
    lattice_project(plan, projected);
    if (!shape_contains(&plan->outline, projected))
        return;
    for (size_t face = 0; face < FACES; face++)
        if (grips[face])
            grips[face][body->count] = beyond(plan, face, position) > 0;
    cloud_append(body, (double)body->count + 1, position,
                 plan->step[0] * plan->step[1] * plan->step[2]);
}

static bool add_grip_sets(cloud *body, uint8_t *grips[FACES], ppm_error *error) {
    PPM_EACH_CHILD (grip, ppm_node_get(body->keys, "grips")) {
        grips[(size_t)grip->number] = cloud_add_set(body, grip->name, error);
        if (!grips[(size_t)grip->number])
            return PPM_FAIL_IN(grip, error);
    }
    return true;
}

bool lattice_fill(const lattice *plan, cloud *body, ppm_error *error) {
    double heights[2];
    int64_t layers[2], rows[2], columns[2], sites = 0;
    padded_range(plan, 2, heights);
    index_range(plan, 2, heights, layers);
    row_range(plan, rows);
    for (int64_t j = rows[0]; j <= rows[1]; j++) {
        column_range(plan, j, columns);
        sites += columns[1] >= columns[0] ? columns[1] - columns[0] + 1 : 0;
    }
    uint8_t *grips[FACES] = {0};
    if (!cloud_reserve(body, (size_t)(sites * (layers[1] - layers[0] + 1)), error) ||
        !add_grip_sets(body, grips, error))
        return false;
    for (int64_t k = layers[0]; k <= layers[1]; k++)
        for (int64_t j = rows[0]; j <= rows[1]; j++) {
            column_range(plan, j, columns);
            for (int64_t i = columns[0]; i <= columns[1]; i++)
                add_site(plan, (const int64_t[]){i, j, k}, grips, body);
        }
    return true;
}

/* The body's cell that a position mirrors in the faces, and the axes that are reversed. A grip then
   takes that cell's jitter, and stays the body's mirror image for a symmetry plane. */
static uint64_t mirrored_cell(const lattice *plan, const double position[3], double sign[3]) {
    double cell = 0;
    for (size_t a = 3; a-- > 0;) {
        const double index = floor((position[a] - plan->low[a]) / plan->step[a]);
        const double folded = index - 2 * plan->cells[a] * floor(index / (2 * plan->cells[a]));
        sign[a] = folded < plan->cells[a] ? 1 : -1;
        cell = cell * plan->cells[a] + (sign[a] > 0 ? folded : 2 * plan->cells[a] - 1 - folded);
    }
    return (uint64_t)cell;
}

void lattice_jitter(const lattice *plan, cloud *body) {
    const double amplitude = ppm_node_number(body->keys, "jitter", 0);
    const uint64_t seed = (uint64_t)ppm_node_number(body->keys, "seed", 0);
    if (amplitude == 0)
        return;
    body->on_lattice = false;
    for (size_t i = 0; i < body->count; i++) {
        double position[3], sign[3] = {1, 1, 1};
        cloud_position(body, i, position);
        const uint64_t cell = plan->rotated ? i : mirrored_cell(plan, position, sign);
        for (size_t a = 0; a < body->dimension; a++) {
            const double shift = sign[a] * amplitude * (2 * ppm_random(seed, 3 * cell + a) - 1);
            for (size_t b = 0; b < body->dimension; b++)
                body->position[b][i] += shift * body->steps[a][b];
        }
    }
}
