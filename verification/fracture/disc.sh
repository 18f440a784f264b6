#!/usr/bin/env bash
# The Brazilian test of data/cases/disc.yaml, on two grids with the same horizon.
# shellcheck source=common.bash
source "$(dirname "$0")/common.bash"

# The peak, the plates' travel there, and the least load afterwards.
load_curve() {
    ppm-post curve disc.ppc | measure '{ load = -at("top.fy") }
        load > peak { peak = least = load; travel = -at("top.uy") }
        load < least { least = load }
        END { print peak, travel, least }'
}

# A point is cracked at a damage above 0.3: single bonds under the plates break much earlier.
# Gives the farthest such point from the centre in the first frame that has any, the time of the
# first one in the flanks, and the share of the flanks that ends up cracked.
pattern() {
    ppm-post points disc.ppc --time 5ms: --slice z=1mm --field damage | measure '
        at("time") > now { now = at("time"); flank = cracked = 0 }
        abs(at("x")) > 0.03 { flank++ }
        at("damage") <= 0.3 { next }
        !start { start = now }
        now == start && (r = sqrt(at("x")^2 + at("y")^2)) > farthest { farthest = r }
        abs(at("x")) > 0.03 { cracked++; if (!late) late = now }
        END { if (start) print farthest, start, late ? late : now, cracked / flank }'
}

# At the end, on the horizontal diameter: the change of ux across the middle 20 mm, over the
# disc's whole widening. Without a crack it is about a quarter.
opening_share() {
    ppm-post points disc.ppc --slice z=1mm --region y=0:3mm --field ux | measure '
        at("ux") > outer { outer = at("ux") }
        at("x") > 0 && at("x") < 0.01 && at("x") > x { x = at("x"); inner = at("ux") }
        END { print inner / outer }'
}

# split_disc NAME FALL_TOLERANCE [KEY=YAML]...
split_disc() {
    local name="disc $1" fall=$2 values
    shift 2
    simulate disc output.frames=80 "$@" >disc.ppc
    values="$(load_curve) $(pattern)"
    read -r peak travel least farthest start late flanks <<<"$values"
    row "$name: peak load, N" "$peak" -
    row "$name: travel at the peak, mm" "1e3 * $travel" -
    row "$name: travel at the first crack, mm" "200 * $start" -
    row "$name: reach of the first crack from the centre / radius" "$farthest / 0.1" "$centred"
    row "$name: share of the widening that is no jump of ux" "1 - $(opening_share)" "$jump"
    row "$name: least load after the peak / peak" "$least / $peak" "$fall"
    row "$name: travel at the first crack in a flank, mm" "200 * $late" -
    row "$name: cracked share of the flanks (target 0)" "$flanks" -
    row "$name: energy error" "$(energy_error_after 0 disc.ppc)" "$balance"
    row "$name: energy error after 0.1 ms" "$(energy_error_after 0.1ms disc.ppc)" 0.01
}

centred=0.25 jump=0.5 balance=0.01
split_disc "2.5 mm" 0.667
is_coarse && exit
fine_peak=$peak

# The fall and the energy error of the first sample miss their targets here: see README.md.
balance=-
split_disc "3.3 mm" - grid.spacing=3.3mm
row "disc: peak at 3.3 mm against 2.5 mm" "$peak / $fine_peak - 1" 0.1

centred=- jump=- balance=0.01
split_disc "2.5 mm, bond-work" - fracture.criterion=bond-work
