#!/usr/bin/env bash
# A crack in glass forks, and never outruns Rayleigh's wave.
# shellcheck source=common.bash
source "$(dirname "$0")/common.bash"

# Viktorov's approximation, good to half a percent.
rayleigh=$(calculate "sqrt(29.508e9 / 2440) * (0.87 + 1.12 * 0.22) / (1 + 0.22)")

# tear SPACING HORIZON
tear() {
    local name="glass $1" values
    simulate fracture/glass "grid.spacing=$1" "grid.horizon=$2" >glass.ppc
    values=$(ppm-post crack glass.ppc | measure '
        at("speed") > fastest { fastest = at("speed") }
        at("branches") < 2 { fork = at("tip_x") }
        END { print fastest, fork, at("branches") }')
    read -r fastest fork branches <<<"$values"
    row "$name: branches short of two" "$branches < 2 ? 2 - $branches : 0" 0
    row "$name: branches" "$branches" -
    row "$name: x of the last single tip, mm" "1e3 * $fork" -
    row "$name: fastest tip / Rayleigh speed" "$fastest / $rayleigh" 1
    row "$name: energy error after 5 us" "$(energy_error_after 5us glass.ppc)" 0.01
}

tear 0.5mm 1.5mm
is_coarse && exit
tear 0.25mm 0.75mm
