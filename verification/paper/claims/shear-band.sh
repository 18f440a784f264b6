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
final_side() { ppm-post curve "$1" | pick last 'c("centre.p") / c("centre.pc")'; }
final_pressure() { ppm-post curve "$1" | pick last 'c("centre.p")'; }

# load_gap FILE FILE UNTIL: the greatest difference of two load curves, up to a time.
load_gap() {
    paste <(ppm-post curve "$1" --y force) <(ppm-post curve "$2" --y top.fy | cut -f 2) |
        pick max 'abs(c("force") - abs(c("top.fy")))' "c(\"time\") <= $3"
}

# at_crossing EXPRESSION FILE [OPTION]...: its value at the point of greatest plastic shear.
at_crossing() { ppm-post points "${@:2}" | where_greatest 'c("eps_qp")' "$1"; }

claim_time_step 4 1e-4 shear-band.yaml biaxial.ppc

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
side=$(ppm-post curve base.ppc | where_greatest 'c("centre.q")' 'c("centre.p") / c("centre.pc")')
because "$ratio > 1 && $side < 0.5" "Suction leaves the soil overconsolidated: at the peak p is only
    %.2f of pc. Cam-Clay then yields above the line and softens down to it." "$side"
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

# least_dilation TIME: among the points of the bands.
least_dilation() {
    local most
    most=$(at_crossing 'c("eps_qp")' base.ppc --time "$1")
    ppm-post points base.ppc --time "$1" | pick min 'c("eps_vp")' "c(\"eps_qp\") > $most / 4"
}
least=$(least_dilation last)
early=$(least_dilation 0.08s)
crossing=$(at_crossing 'c("eps_vp")' base.ppc)
claim 8 'The bands dilate.' \
    'At the end, the plastic volume strain is positive wherever the plastic shear is over a quarter
    of its greatest.'
ours 'down to %.2f %%; %.2f %% where they cross' "100 * $least" "100 * $crossing"
because "$early > 0" "At u = 4 mm they do dilate everywhere, by %.2f %% or more. Later the wetting
    has shrunk the yield surface so far that the soil compacts, and parts of the bands lose more than
    they gained." "100 * $early"
verdict "$least > 0"

peak_time=$(ppm-post peak base.ppc | pick last 'c("time")')
gap=$(load_gap base.ppc fine.ppc "$peak_time")
smooth_gap=$(load_gap smooth-4.ppc smooth-2.5.ppc 1)
claim '9 smooth-start' 'The two grids give the same load until it softens.' \
    'Up to the peak, the curves part by at most 2 % of it.'
ours '%.1f %%' "100 * $gap / $peak"
because "$smooth_gap <= 0.02 * $peak" "The grip's sudden start sends a sharp wave up and down, which
    each grid spreads differently. With a smooth start the curves part by %.1f %%." "100 * $smooth_gap / $peak"
verdict "$gap <= 0.02 * $peak"

each widths band_width base.ppc fine.ppc
each angles band_angle base.ppc fine.ppc
claim '10 11' 'The grid has little effect on the shape of the bands.' 'Width and angle agree within 10 %.'
ours '%.1f and %.1f mm; %.1f° and %.1f°' "${widths[@]/#/1e3 * }" "${angles[@]}"
verdict "near($(series "${widths[@]}"), 0.1) && near($(series "${angles[@]}"), 0.1)"

coarse=$(at_crossing 'c("y")' base.ppc)
fine=$(at_crossing 'c("y")' fine.ppc)
claim '10 11 grids' 'The grid has little effect on the place of the bands.' \
    'They cross at the same height, to within a horizon.'
ours '%.0f and %.0f mm' "1e3 * $coarse" "1e3 * $fine"
because "near($(series "${widths[@]}"), 0.1)" "With no weak element, little but the waves of the
    loading decides where a uniform specimen gives way. The same bands form at another height."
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
    each sides final_side "${@:3}"
    because "${sides[0]} > 0.5 && ${sides[1]} > 0.5 && ${sides[2]} > 0.5" "The path crosses the line
        but cannot rest on it. Wetting shrinks the yield surface to the very end, faster than
        compaction hardens it, so the point ends below the line, with p at %.2f of pc." "${sides[0]}"
    verdict "near(${ratios[0]}, 1, 0.1) && near(${ratios[1]}, 1, 0.1) && near(${ratios[2]}, 1, 0.1)"
}

claim_more_shear() {
    each strains most_shear "${@:3}"
    claim "$1" "$2 gives more plastic shear." 'Its greatest value rises over the three runs.'
    ours '%.4f, %.4f and %.4f' "${strains[@]}"
    each widths band_width "${@:3}"
    because "falls($(series "${strains[@]}")) && rises($(series "${widths[@]}"))" "Heat lowers pc, so
        the soil is less brittle, and the same travel spreads over wider bands: %.1f, %.1f and
        %.1f mm." "${widths[@]/#/1e3 * }"
    local i slips=()
    for i in 0 1 2; do slips+=("1e3 * ${strains[i]} * ${widths[i]}"); done
    because "rises($(series "${slips[@]}")) && ${strains[1]} > ${strains[0]}" "There is more shear in
        all, but the bands also widen, so its greatest value levels off. That value times the width is
        %.1f, %.1f and %.1f mm." "${slips[@]}"
    verdict "rises($(series "${strains[@]}"))"
}

claim_more_dilation() {
    each strains most_dilation "${@:3}"
    claim "$1" "$2 gives more dilation." \
        'The greatest plastic volume strain rises over the three runs.'
    ours '%.4f, %.4f and %.4f' "${strains[@]}"
    because "falls($(series "${strains[@]}"))" "In Cam-Clay a band dilates until pc has fallen to 2 p.
        Heat lowers pc, which leaves less for dilation to do. In this model, then, the heat that
        lowers the load also lowers the dilation."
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
