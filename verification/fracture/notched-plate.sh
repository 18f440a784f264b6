#!/usr/bin/env bash
# A 40 mm notch in a plate 100 mm wide, with G_c = 1 J/m2: the load at which it starts to grow,
# and the energy that its growth costs.
# shellcheck source=common.bash
source "$(dirname "$0")/common.bash"

# Linear fracture mechanics in plane strain, with Tada's factor for an edge notch.
x=$(calculate "pi / 2 * 0.4")
factor="sqrt(sin($x) / cos($x) / $x) * (0.752 + 2.02 * 0.4 + 0.37 * (1 - sin($x))^3) / cos($x)"
poisson=0.25

# The load by which the crack has taken the energy of one horizon of growth. The half of the
# plate that is run releases half of it.
onset() {
    simulate fracture/notched-plate output.frames=1 output.samples=400 "$@" | ppm-post curve |
        measure '!found && 2 * at("fracture") >= '"$horizon"' { found = 1; print at("top.fy") }'
}

# Two slopes against the crack's length, which is read from the damage: of the energy released,
# and of the work done less what the arms would give back, which needs only loads and travels.
cost() {
    simulate fracture/cantilever "$@" >plate.ppc
    paste <(ppm-post crack plate.ppc) <(ppm-post curve plate.ppc) | measure '
        at("length") >= 0.008 && at("length") <= 0.03 {
            a = at("length"); n++; sa += a; saa += a * a
            released = at("fracture"); sr += released; sar += a * released
            spent = at("external") - at("upper.fy") * at("upper.uy"); ss += spent; sas += a * spent }
        END { if (n > 9) { d = n * saa - sa^2; print (n * sar - sa * sr) / d, (n * sas - sa * ss) / d } }'
}

# ratio NAME EXPRESSION TOLERANCE: a figure that should be 1.
ratio() {
    row "$1" "$2" -
    [[ $3 == - ]] || row "$1, less 1" "$2 - 1" "$3"
}

# use_grid POINTS_ACROSS
use_grid() {
    horizon=$(calculate "0.3 / $1")
    grid=("grid.spacing=$(calculate "0.1 / $1")" "grid.horizon=$horizon")
}

# Both: NAME TOLERANCE [KEY=YAML]...
growth() {
    local slopes
    slopes=$(cost "${grid[@]}" "${@:3}")
    ratio "notch of $1: released energy / (G_c area)" "${slopes% *}" "$2"
    ratio "notch of $1: work / (G_c area)" "${slopes#* }" "$2"
}

onset_and_growth() {
    local load critical="0.1 * sqrt(1e9 / (1 - $poisson^2) / (pi * 0.04)) / ($factor)"
    load=$(onset "${grid[@]}" "${@:3}")
    ratio "notch of $1: onset / LEFM" "$load / ($critical)" "$2"
    growth "$@"
}

use_grid 80 && onset_and_growth "10.7 horizons" 0.1
is_coarse && exit
use_grid 100 && onset_and_growth "13.3 horizons" 0.1
use_grid 120 && onset_and_growth "16 horizons" 0.1
use_grid 30 && onset_and_growth "4 horizons" -
use_grid 60 && onset_and_growth "8 horizons" -
growth "8 horizons, turned lattice" 0.1 grid.rotation=30deg
growth "8 horizons, jittered" 0.1 grid.jitter=0.2
growth "8 horizons, jittered, equal weights" 0.1 grid.jitter=0.2 solver.weights=equal
onset_and_growth "8 horizons, bond-work" - fracture.criterion=bond-work solver.end_time=50ms
poisson=0.4
use_grid 80 && onset_and_growth "10.7 horizons, Poisson's ratio 0.4" - \
    material.bulk_modulus=1666.667MPa material.shear_modulus=357.1429MPa
