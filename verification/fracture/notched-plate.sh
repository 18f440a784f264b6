#!/usr/bin/env bash
# A 40 mm notch in a plate 100 mm wide, with G_c = 1 J/m2: the load at which it starts to grow,
# and the energy that its growth costs.
# shellcheck source=common.bash
source "$(dirname "$0")/common.bash"

# Linear fracture mechanics in plane strain, with Tada's factor for an edge notch.
x=$(calculate "pi / 2 * 0.4")
factor="sqrt(sin($x) / cos($x) / $x) * (0.752 + 2.02 * 0.4 + 0.37 * (1 - sin($x))^3) / cos($x)"
critical_load=$(calculate "0.1 * sqrt(1e9 / (1 - 0.25^2) / (pi * 0.04)) / ($factor)")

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

# plate NAME POINTS_ACROSS TOLERANCE [KEY=YAML]...
plate() {
    local name="notched plate, $1" tolerance=$3 load slopes
    horizon=$(calculate "0.3 / $2")
    set -- "grid.spacing=$(calculate "0.1 / $2")" "grid.horizon=$horizon" "${@:4}"
    load=$(onset "$@")
    slopes=$(cost "$@")
    row "$name: onset / LEFM" "$load / $critical_load" -
    row "$name: onset's error" "$load / $critical_load - 1" "$tolerance"
    row "$name: released energy / (G_c area)" "${slopes% *}" -
    row "$name: released energy's error" "${slopes% *} - 1" "$tolerance"
    row "$name: work / (G_c area)" "${slopes#* }" -
    row "$name: work's error" "${slopes#* } - 1" "$tolerance"
}

plate "a = 10.7 horizons" 80 0.1
is_coarse && exit
plate "a = 13.3 horizons" 100 0.1
plate "a = 16 horizons" 120 0.1
plate "a = 8 horizons" 60 -
plate "a = 4 horizons" 30 -
plate "a = 8 horizons, bond-work" 60 - fracture.criterion=bond-work solver.end_time=50ms
