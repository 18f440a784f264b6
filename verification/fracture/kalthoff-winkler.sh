#!/usr/bin/env bash
# Kalthoff and Winkler's plate, whose cracks ran at about 70 degrees to the notches.
# shellcheck source=common.bash
source "$(dirname "$0")/common.bash"

# strike SPACING HORIZON
strike() {
    local name="Kalthoff-Winkler $1" angles
    simulate fracture/kalthoff-winkler "grid.spacing=$1" "grid.horizon=$2" >plate.ppc
    angles=$(ppm-post crack plate.ppc --region y=20mm: | measure '
        !early && at("length") >= 0.04 { early = at("angle") }
        END { if (at("length") > 0.06) print early, at("angle") }')
    row "$name: angle of the first 40 mm, degrees" "${angles% *}" -
    row "$name: angle from notch to tip, degrees" "${angles#* }" -
    row "$name: degrees from 70" "${angles#* } - 70" 5
    row "$name: energy error after 5 us" "$(energy_error_after 5us plate.ppc)" 0.01
}

strike 1mm 3mm
is_coarse && exit
strike 1.25mm 3.75mm
strike 0.5mm 1.5mm
