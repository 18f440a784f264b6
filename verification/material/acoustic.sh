#!/usr/bin/env bash
# The acoustic columns against the closed form for associative flow, in a plane-strain test of a
# heavily overconsolidated clay. With a = C : df/dstress and n a unit normal, the determinant is
# 1 - (|a n|^2 - k (n . a n)^2) / (mu (df/dstress : a + H)), where k = (K + mu/3) / (K + 4 mu/3).
# shellcheck source=common.bash
source "$(dirname "$0")/common.bash"

shear() {
    element_test simple-shear material.hardening=ln-v-ln-p material.critical_state_slope=1.2 \
        "path=[{test: $1, strain: {$2}, steps: 200}]"
}

exact='c["iterations"] > 0 {
    K = 83e6; mu = 18e6; MM = 1.44; k = (K + mu / 3) / (K + 4 * mu / 3)
    p = c["p"]; normal = 2 * p - c["pc"]
    centre = (c["sig_xx"] + c["sig_yy"]) / 2
    radius = sqrt((c["sig_xx"] - centre)^2 + c["sig_xy"]^2)
    low = centre - radius; high = centre + radius
    if (c["sig_zz"] < low) low = c["sig_zz"]
    if (c["sig_zz"] > high) high = c["sig_zz"]
    a1 = 6 * mu / MM * (low + p) - K * normal; a3 = 6 * mu / MM * (high + p) - K * normal
    share = ((a1 + a3) / (2 * k) - a3) / (a1 - a3)
    share = share < 0 ? 0 : (share > 1 ? 1 : share)
    stiffness = K * normal^2 + 12 * mu * (c["q"] / MM)^2 + normal * p * c["pc"] / 0.08
    drop = a1^2 * share + a3^2 * (1 - share) - k * (a1 * share + a3 * (1 - share))^2
    determinant = c["acoustic_determinant"] - (1 - drop / (mu * stiffness))
    angle = c["acoustic_angle"] - atan2(sqrt(1 - share), sqrt(share)) * 45 / atan2(1, 1)'

row "acoustic determinant, biaxial" "$(shear biaxial 'yy: -0.05' | error "$exact; e = determinant }")" 1e-10
row "band angle in degrees, biaxial" "$(shear biaxial 'yy: -0.05' | error "$exact; e = angle }")" 1e-5
row "band angle in degrees, simple shear" \
    "$(shear simple-shear 'xy: 0.05' | error "$exact; e = angle }")" 1e-5
