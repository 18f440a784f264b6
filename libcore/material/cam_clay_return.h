/* Backward-Euler return to the ellipse f = p (p - pc) + q^2 / M^2.

   The three unknowns of the paper reduce to the multiplier L. Seen from the ellipse's centre,
       p - pc/2 = (p_trial - pc/2) / (1 + 2 K L),     q = q_trial / (1 + 6 mu L / M^2),
   and pc = pc_trial exp(-H x), where x = -2 L (p - pc/2) is the plastic dilation. The residual is
   (pc/2) / radius - 1, with radius^2 = (p - pc/2)^2 + q^2 / M^2. It has no units, is nearly linear
   in L, is negative at L = 0 and grows without bound, so a root with L > 0 always exists and a
   bracket keeps Newton's method from losing it. */
#ifndef PPM_CAM_CLAY_RETURN_H
#define PPM_CAM_CLAY_RETURN_H

#include "basics/lanes.h"

#define PPM_YIELD_TOLERANCE 1e-12
enum { PPM_MOST_ITERATIONS = 200 };

typedef struct {
    lanes p, scaled_q_squared, pc; /* of the trial state; q^2 / M^2 */
    lanes bulk, shear_rate;        /* K and 6 mu / M^2 */
    lanes hardening;               /* H */
} ppm_trial;

typedef struct {
    lanes multiplier, dilation;
    lanes pc, offset, shrink;              /* offset is p - pc/2, and shrink is q / q_trial */
    lanes residual, slope, dilation_slope; /* slopes are with respect to the multiplier */
    lanes iterations;
} ppm_iterate;

/* Solves x + w (p_trial - pc(x)/2) = 0, which is increasing and concave, from it->dilation.
   Limiting pc's growth to a factor e per iteration keeps the exponential from overflowing.
   A lane is left alone once it has converged, so that its bits do not depend on its neighbours.
   Returns the equation's inverse slope. */
PPM_INLINE lanes ppm_solve_hardening(const ppm_trial *trial, lanes w, lanes_mask open,
                                     ppm_iterate *it) {
    lanes inverse_slope = lanes_of(1);
    for (int32_t i = 0; i < PPM_MOST_ITERATIONS; i++) {
        const lanes half_pc = 0.5 * trial->pc * lanes_exp(-trial->hardening * it->dilation);
        inverse_slope = lanes_select(open, 1 / (1 + w * trial->hardening * half_pc), inverse_slope);
        const lanes step = -(it->dilation + w * (trial->p - half_pc)) * inverse_slope;
        const lanes change = trial->hardening * step, before = it->dilation;
        it->dilation = lanes_select(open, before + step, before);
        it->pc = lanes_select(open, 2 * half_pc * (1 - change), it->pc);
        open &= lanes_abs(change) > 1e-8; /* below that, the next step would be round-off */
        if (!lanes_any(open))
            return inverse_slope;
        const lanes lowest = lanes_min(before, lanes_of(0)) - 1 / trial->hardening;
        it->dilation = lanes_select(open, lanes_max(it->dilation, lowest), it->dilation);
    }
    it->pc = lanes_select(open, lanes_of(0), it->pc); /* no residual passes with this */
    return inverse_slope;
}

/* Completes an iterate from its multiplier and pc. `relax` is 1 / (1 + 2 K L). */
PPM_INLINE void ppm_measure_iterate(const ppm_trial *trial, lanes relax, lanes inverse_slope,
                                    ppm_iterate *it) {
    const lanes half_pc = 0.5 * it->pc;
    it->offset = (trial->p - half_pc) * relax;
    it->dilation_slope = -2 * relax * it->offset * inverse_slope;
    const lanes half_pc_slope = -trial->hardening * half_pc * it->dilation_slope;
    const lanes offset_slope = -(half_pc_slope + 2 * trial->bulk * it->offset) * relax;
    const lanes q_squared = trial->scaled_q_squared * it->shrink * it->shrink;
    const lanes inverse_radius = 1 / lanes_sqrt(it->offset * it->offset + q_squared);
    const lanes radius_rate =
        (it->offset * offset_slope - q_squared * trial->shear_rate * it->shrink) *
        (inverse_radius * inverse_radius);
    it->residual = half_pc * inverse_radius - 1;
    it->slope = (half_pc_slope - half_pc * radius_rate) * inverse_radius;
}

PPM_INLINE void ppm_move_iterate(const ppm_trial *trial, lanes multiplier, lanes_mask active,
                                 ppm_iterate *it) {
    /* The tangent is a good first guess of the dilation while pc changes little. */
    const lanes guess = it->dilation_slope * (multiplier - it->multiplier);
    it->dilation += lanes_select(lanes_abs(guess * trial->hardening) < 0.5, guess, lanes_of(0));
    it->multiplier = multiplier;
    it->shrink = 1 / (1 + trial->shear_rate * multiplier);
    const lanes relax = 1 / (1 + 2 * trial->bulk * multiplier);
    ppm_measure_iterate(trial, relax,
                        ppm_solve_hardening(trial, 2 * multiplier * relax, active, it), it);
}

/* Newton's step where it stays in the bracket; otherwise the bracket grows or is halved. */
PPM_INLINE lanes ppm_next_multiplier(const ppm_trial *trial, const ppm_iterate *it, lanes low,
                                     lanes high, lanes_mask active, bool trust_newton) {
    const lanes newton = it->multiplier - it->residual / it->slope;
    const lanes_mask inside = (newton > low) & (newton < high) & (lanes_of(trust_newton) != 0);
    if (!lanes_any(active & (inside == 0)))
        return newton;
    const lanes grown = lanes_max(8 * low, -it->residual / (2 * trial->bulk + trial->shear_rate));
    const lanes middle = lanes_select(low > 0, lanes_sqrt(low) * lanes_sqrt(high), high / 8);
    return lanes_select(inside, newton, lanes_select(high < HUGE_VAL, middle, grown));
}

/* Returns the lanes that have not converged within `most` iterations. */
PPM_INLINE lanes_mask ppm_return_to_ellipse(const ppm_trial *trial, lanes_mask yielding,
                                            int32_t most, ppm_iterate *it) {
    const lanes zero = lanes_of(0), one = lanes_of(1);
    *it = (ppm_iterate){.pc = trial->pc, .shrink = one};
    ppm_measure_iterate(trial, one, one, it);
    it->dilation_slope = lanes_select(yielding, it->dilation_slope, zero);
    lanes low = zero, high = lanes_of(HUGE_VAL);
    lanes_mask active = yielding;
    for (int32_t i = 0; i < most && lanes_any(active); i++) {
        /* Every other late step bisects, so that a cycling Newton cannot stall the bracket. */
        const lanes next = ppm_next_multiplier(trial, it, low, high, active, i < 12 || i % 2);
        ppm_move_iterate(trial, lanes_select(active, next, it->multiplier), active, it);
        it->iterations += lanes_select(active, one, zero);
        low = lanes_select(it->residual < 0, it->multiplier, low);
        high = lanes_select(it->residual > 0, it->multiplier, high);
        active &= (lanes_abs(it->residual) <= PPM_YIELD_TOLERANCE) == 0;
    }
    return active;
}

#endif
