#!/usr/bin/env bash
# The claims of the paper's section 4.2, judged on the files of studies/shear-band.sh.
# shellcheck disable=SC2154 # each() fills the arrays
# shellcheck source=../report/judge.sh
source "$(dirname "$0")/../report/judge.sh"

bands() { ppm-post band "$1" --without top --without bottom; }
band_width() { bands "$1" | pick mean 'c("width")'; }
band_angle() { bands "$1" | pick mean 'abs(c("angle"))'; }
most_shear() { ppm-post points "$1" | pick max 'c("eps_qp")'; }
most_dilation() { ppm-post points "$1" | pick max 'c("eps_vp")'; }
final_ratio() { ppm-post curve "$1" | pick last 'c("centre.q") / c("centre.p")'; }
final_pressure() { ppm-post curve "$1" | pick last 'c("centre.p")'; }

# at_crossing EXPRESSION FILE [OPTION]...: its value at the point of greatest plastic shear.
at_crossing() { ppm-post points "${@:2}" | where_greatest 'c("eps_qp")' "$1"; }

step=$(ppm-run "$CASES/shear-band.yaml" --check <biaxial.ppc | pick last 'c("stable_step")')
claim 4 'The test runs with a time step of 100 µs.' 'The stable step is at least that.'
ours '%.1f µs' "1e6 * $step"
verdict "$step >= 1e-4"

peak=$(peak_load base.ppc)
final=$(final_load base.ppc)
claim 5 'The load peaks, then softens.' 'The final load is more than 10 % below the peak.'
ours '%.1f kN, then %.1f kN' "$peak / 1e3" "$final / 1e3"
verdict "$final < 0.9 * $peak"

dry_drop="$(peak_load at-25.ppc) - $(final_load at-25.ppc)"
claim '5 12' 'The softening comes from the fall of suction.' \
    'At constant suction the load drops by less than half as much.'
ours 'a drop of %.1f kN, against %.1f kN' "($dry_drop) / 1e3" "($peak - $final) / 1e3"
verdict "$dry_drop < ($peak - $final) / 2"

ratio=$(ppm-post curve base.ppc | where_greatest 'c("centre.q")' 'c("centre.q") / c("centre.p")')
claim 6 'At the centre, q rises until the critical state line, and then falls.' \
    'Where q is greatest, q/p is within 10 % of M = 1.'
ours 'q/p = %.2f' "$ratio"
verdict "near($ratio, 1, 0.1)"

count=$(bands base.ppc | pick max 'c("band")')
rising=$(bands base.ppc | pick max 'c("angle")')
falling=$(bands base.ppc | pick min 'c("angle")')
claim 7 'Two conjugate bands form, with no weak element.' \
    'Two bands are found, whose slopes are opposite to within 10 %.'
ours '%g bands, at %.1f° and %.1f°' "$count" "$rising" "$falling"
verdict "$count == 2 && near(-($falling), $rising, 0.1)"

offset=$(at_crossing 'sqrt((c("x") - 0.05)^2 + (c("y") - 0.1)^2)' base.ppc --time 0.08s)
claim 7 'The bands start from the centre.' \
    'At u = 4 mm, the greatest plastic shear is within a horizon, 8 mm, of it.'
ours '%.0f mm away' "1e3 * $offset"
verdict "$offset <= 0.008"

most=$(most_shear base.ppc)
least=$(ppm-post points base.ppc | pick min 'c("eps_vp")' "c(\"eps_qp\") > $most / 4")
claim 8 'The bands dilate.' \
    'The plastic volume strain is positive wherever the plastic shear is over a quarter of its greatest.'
ours 'at least %.2f %%' "100 * $least"
verdict "$least > 0"

peak_time=$(ppm-post peak base.ppc | pick last 'c("time")')
gap=$(paste <(ppm-post curve base.ppc --y force) <(ppm-post curve fine.ppc --y top.fy | cut -f 2) |
    pick max 'abs(c("force") - abs(c("top.fy")))' "c(\"time\") <= $peak_time")
claim 9 'The two grids give the same load until it softens.' \
    'Up to the peak, the curves part by at most 2 % of it.'
ours '%.1f %%' "100 * $gap / $peak"
verdict "$gap <= 0.02 * $peak"

each widths band_width base.ppc fine.ppc
each angles band_angle base.ppc fine.ppc
claim '10 11' 'The grid has little effect on the shape of the bands.' 'Width and angle agree within 10 %.'
ours '%.1f and %.1f mm; %.1f° and %.1f°' "${widths[@]/#/1e3 * }" "${angles[@]}"
verdict "near($(series "${widths[@]}"), 0.1) && near($(series "${angles[@]}"), 0.1)"

coarse=$(at_crossing 'c("y")' base.ppc)
fine=$(at_crossing 'c("y")' fine.ppc)
claim '10 11' 'The grid has little effect on the place of the bands.' \
    'They cross at the same height, to within a horizon.'
ours '%.0f and %.0f mm' "1e3 * $coarse" "1e3 * $fine"
verdict "abs($coarse - $fine) <= 0.008"

# The three scenarios make the same claims. Each takes a figure, a subject, and the three runs.
claim_load_falls() {
    each loads "$3" "${@:4}"
    claim "$1" "$2 lowers the ${3/_/ }." 'It falls over the three runs.'
    ours '%.2f, %.2f and %.2f kN' "${loads[@]/%/ / 1e3}"
    verdict "falls($(series "${loads[@]}"))"
}

claim_critical_state() {
    each ratios final_ratio "${@:3}"
    claim "$1" "$2 still brings the centre to the critical state line." \
        'At the end of each run, q/p is within 10 % of M = 1.'
    ours '%.2f, %.2f and %.2f' "${ratios[@]}"
    verdict "near(${ratios[0]}, 1, 0.1) && near(${ratios[1]}, 1, 0.1) && near(${ratios[2]}, 1, 0.1)"
}

claim_more_shear() {
    each strains most_shear "${@:3}"
    claim "$1" "$2 gives more plastic shear." 'Its greatest value rises over the three runs.'
    ours '%.3f, %.3f and %.3f' "${strains[@]}"
    verdict "rises($(series "${strains[@]}"))"
}

claim_more_dilation() {
    each strains most_dilation "${@:3}"
    claim "$1" "$2 gives more dilation." \
        'The greatest plastic volume strain rises over the three runs.'
    ours '%.4f, %.4f and %.4f' "${strains[@]}"
    verdict "rises($(series "${strains[@]}"))"
}

runs=(at-25.ppc at-50.ppc at-75.ppc)
claim_load_falls 12 'A higher temperature' peak_load "${runs[@]}"
claim_critical_state 13 'A higher temperature' "${runs[@]}"
claim_more_shear 14 'A higher temperature' "${runs[@]}"
claim_more_dilation 15 'A higher temperature' "${runs[@]}"

runs=(at-25.ppc heated-25.ppc heated-50.ppc)
claim_load_falls '16 17' 'Heating after the peak' final_load "${runs[@]}"
claim_more_shear 18 'Heating after the peak' "${runs[@]}"
claim_more_dilation 19 'Heating after the peak' "${runs[@]}"

runs=(base.ppc wetted-25.ppc wetted-50.ppc)
claim_load_falls 20 'Heating during wetting' final_load "${runs[@]}"
claim_critical_state 21 'Heating during wetting' "${runs[@]}"

each pressures final_pressure "${runs[@]}"
claim 21 'The three runs reach that line at the same point.' \
    'The final p of each heated run is within 10 % of that without heating.'
ours '%.1f, %.1f and %.1f kPa' "${pressures[@]/%/ / 1e3}"
verdict "near(${pressures[1]}, ${pressures[0]}, 0.1) && near(${pressures[2]}, ${pressures[0]}, 0.1)"
