/* An isotropic model's tangent shares its axes with the stress, and at a given normal stress the
   determinant falls with the shear on the plane. So the weakest normal lies on Mohr's outer circle,
   between the extreme principal directions, and one angle is searched. */
#include "acoustic.h"

#include <lapacke.h>

enum { SCAN = 18 };

typedef struct {
    ppm_tangent tangent;
    double axes[3][3]; /* principal directions, the most compressive first */
    double elastic;    /* the elastic determinant, the same in every direction */
} search;

static double determinant_at(const search *s, double angle) {
    double n[3], a[3][3] = {{0}};
    for (int32_t i = 0; i < 3; i++)
        n[i] = cos(angle) * s->axes[0][i] + sin(angle) * s->axes[2][i];
    for (int32_t i = 0; i < 3; i++)
        for (int32_t j = 0; j < 3; j++)
            for (int32_t k = 0; k < 3; k++)
                for (int32_t l = 0; l < 3; l++)
                    a[i][k] += n[j] * n[l] * (k == l ? 1 : 0.5) *
                               s->tangent.entry[ppm_component(i, j)][ppm_component(k, l)];
    return (a[0][0] * (a[1][1] * a[2][2] - a[1][2] * a[2][1]) -
            a[0][1] * (a[1][0] * a[2][2] - a[1][2] * a[2][0]) +
            a[0][2] * (a[1][0] * a[2][1] - a[1][1] * a[2][0])) /
           s->elastic;
}

static double scan(const search *s) {
    double best = 0, least = HUGE_VAL;
    for (int32_t i = 0; i <= SCAN; i++) {
        const double angle = M_PI_2 * i / SCAN, determinant = determinant_at(s, angle);
        if (determinant < least) {
            least = determinant;
            best = angle;
        }
    }
    return best;
}

/* Bisects on the sign of the slope, which finds the angle more sharply than values would. */
static double refine(const search *s, double angle) {
    double low = fmax(angle - M_PI_2 / SCAN, 0), high = fmin(angle + M_PI_2 / SCAN, M_PI_2);
    while (high - low > 1e-8) {
        const double middle = (low + high) / 2;
        const bool rising = determinant_at(s, middle + 1e-4) > determinant_at(s, middle - 1e-4);
        *(rising ? &high : &low) = middle;
    }
    /* The slope is zero at both ends, where only round-off would move the angle. */
    return determinant_at(s, low) < determinant_at(s, angle) - 1e-13 ? (low + high) / 2 : angle;
}

band weakest_band(const ppm_specimen *specimen) {
    if (specimen->station.outcome.multiplier == 0)
        return (band){1, 0};
    const double *stress = specimen->station.state.stress, *value = specimen->parameters.value;
    const double shear = value[PPM_SHEAR_MODULUS];
    search s = {.tangent = ppm_specimen_continuum_tangent(specimen),
                .elastic = shear * shear * (value[PPM_BULK_MODULUS] + 4 * shear / 3)};
    for (int32_t i = 0; i < 3; i++)
        for (int32_t j = 0; j < 3; j++)
            s.axes[i][j] = stress[ppm_component(i, j)];
    double principal[3];
    if (LAPACKE_dsyev(LAPACK_COL_MAJOR, 'V', 'U', 3, &s.axes[0][0], 3, principal) != 0)
        return (band){NAN, NAN}; /* the caller refuses a row that is not finite */
    const bool isotropic = principal[2] - principal[0] <= 1e-9 * specimen->station.outcome.pc;
    const double angle = isotropic ? 0 : refine(&s, scan(&s));
    return (band){determinant_at(&s, angle), angle / M_PI_2 * 90};
}
