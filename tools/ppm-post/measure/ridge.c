#include "ridge.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { OFFSET, TILT, WIDTH, SHAPE, UNKNOWNS };

double ridge_bell(double distance, double shape) {
    return exp2(-pow(2 * fabs(distance), shape));
}

/* The background and the height enter linearly, so they come from a regression. */
static ridge evaluate(const ridge_sample *samples, size_t count, const double at[UNKNOWNS]) {
    double bell = 0, value = 0, bell_square = 0, value_square = 0, product = 0;
    const double scale = 1 / (at[WIDTH] * hypot(1, at[TILT])), n = (double)count;
    for (const ridge_sample *s = samples; s < samples + count; s++) {
        const double b =
            ridge_bell(scale * (s->across - at[OFFSET] - at[TILT] * s->along), at[SHAPE]);
        const double v = s->value - samples[0].value;
        bell += b;
        value += v;
        bell_square += b * b;
        value_square += v * v;
        product += b * v;
    }
    const double covariance = product - bell * value / n, spread = bell_square - bell * bell / n,
                 variance = value_square - value * value / n;
    ridge fit = {at[OFFSET], at[TILT], at[WIDTH], .shape = at[SHAPE]};
    if (covariance > 0 && spread > 1e-9 && variance > 0) {
        fit.height = covariance / spread;
        fit.background = samples[0].value + (value - fit.height * bell) / n;
        fit.explained = fit.height * covariance / variance;
    }
    return fit;
}

/* A compass search: step along each unknown while that helps, then halve the steps. */
ridge ridge_fit(const ridge_sample *samples, size_t count, double guess, double narrowest) {
    const double least[] = {-guess, -0.4, narrowest, 1}, most[] = {guess, 0.4, 2 * guess, 12};
    double at[] = {0, 0, guess, 2}, steps[] = {guess / 4, 0.1, guess / 4, 0.5};
    ridge best = evaluate(samples, count, at);
    for (size_t halvings = 0, rounds = 0; halvings < 8 && rounds < 200; rounds++) {
        bool improved = false;
        for (size_t move = 0; move < 2 * (size_t)UNKNOWNS; move++) {
            const size_t u = move / 2;
            double trial[UNKNOWNS];
            memcpy(trial, at, sizeof at);
            trial[u] = fmin(fmax(at[u] + (move % 2 ? steps[u] : -steps[u]), least[u]), most[u]);
            const ridge fit = evaluate(samples, count, trial);
            if (fit.explained > best.explained + 1e-9) {
                best = fit;
                at[u] = trial[u];
                improved = true;
            }
        }
        for (size_t u = 0; u < UNKNOWNS && !improved; u++)
            steps[u] /= 2;
        halvings += !improved;
    }
    return best;
}
