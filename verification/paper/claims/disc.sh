#!/usr/bin/env bash
# The claims of the paper's section 4.3, judged on the files of studies/disc.sh.
# shellcheck disable=SC2154 # each() fills the arrays
# shellcheck source=../report/judge.sh
source "$(dirname "$0")/../report/judge.sh"

# A plate travels 200 mm/s. The crack is sought away from the plates, which crush the disc a little.
crack() { ppm-post crack "$1" --region y=-80mm:80mm --region x=-30mm:30mm; }
at_onset() { crack "$2" | pick first "$1" 'c("length") > 0'; }
onset() { at_onset '200 * c("time")' "$1"; }
length_at() { crack "$2" | pick first '1e3 * c("length")' "200 * c(\"time\") > $1 - 0.01"; }
length_at_paper() { length_at 1.25 "$1"; }
length_later() { length_at 1.7 "$1"; }
widening() { ppm-post points "$1" --time 6.25ms | pick max '1e3 * c("ux")' 'abs(c("y")) < 0.002'; }
shortening() { ppm-post points "$1" --time 6.25ms | pick max '1e3 * c("uy")' 'abs(c("x")) < 0.002'; }

field_gap() { ppm-post diff "$2" disc.ppc --time 6.25ms --field "$1" | pick last 'c("relative")'; }

# The width of the top row of points, in mm.
flat() {
    local top spacing
    top=$(ppm-post points "$1" | pick max 'c("y")')
    spacing=$(ppm-post points "$1" | pick min '2 * abs(c("x"))')
    ppm-post points "$1" | pick max "1e3 * (2 * c(\"x\") + $spacing)" "c(\"y\") > $top - 1e-9"
}

# jump FIELD AXIS: across the plane AXIS = 0, within 20 mm of the centre, at u = 1.7 mm, in mm.
jump() {
    ppm-post points disc.ppc --time 8.5ms --region x=-20mm:20mm --region y=-20mm:20mm |
        pick mean "2e3 * c(\"$1\") * (c(\"$2\") > 0 ? 1 : -1)" "abs(c(\"$2\")) < 0.002"
}

claim_time_step 24 1e-5 disc.yaml disc-grid.ppc

peak=$(peak_load disc.ppc)
claim '25 bond-work' 'The load peaks at about 0.2 kN.' 'It does so within 10 %.'
ours '%.3f kN' "$peak / 1e3"
control=$(peak_load disc-bond-work.ppc)
because "near($control, 200, 0.1)" "By default a bond breaks on the energy that it would release. With
    the paper's rule, fracture.criterion: bond-work, the peak is %.3f kN." "$control / 1e3"
verdict "near($peak, 200, 0.1)"

start=$(onset disc.ppc)
claim '26 27 30 bond-work' 'The crack grows between u = 1.1 and 1.4 mm.' \
    'A crack, with damage of 0.25 or more, is there by 1.4 mm.'
ours 'from %.2f mm' "$start"
control=$(onset disc-bond-work.ppc)
because "$control <= 1.4001" "The same cause: with the paper's rule for breaking a bond, the crack is
    there from %.2f mm." "$control"
verdict "$start <= 1.4001"

offset=$(at_onset 'sqrt((c("tip_x") + c("tail_x"))^2 + (c("tip_y") + c("tail_y"))^2) / 2' disc.ppc)
first_length=$(at_onset '1e3 * c("length")' disc.ppc)
length=$(length_at 1.8 disc.ppc)
angle=$(crack disc.ppc | pick first 'abs(c("angle"))' '200 * c("time") > 1.79')
claim '27 30' 'The crack starts at the centre and runs towards the plates.' \
    'Its middle is first within a horizon, 10 mm, of the centre; by u = 1.8 mm it has doubled, within 10° of the vertical.'
ours '%.1f mm off; from %.0f to %.0f mm long, at %.0f°' "1e3 * $offset" "$first_length" "$length" "$angle"
verdict "$offset <= 0.01 && $length >= 2 * $first_length && abs($angle - 90) <= 10"

across=$(jump ux x)
along=$(jump uy y)
claim '26 27' 'ux jumps across the vertical axis, while uy is continuous across the horizontal one.' \
    'At u = 1.7 mm, near the centre, the step in ux between neighbours is over five times that in uy.'
ours '%.2f mm against %.3f mm' "$across" "abs($along)"
verdict "$across > 5 * abs($along)"

depth=$(ppm-post points disc.ppc --time 6.25ms | where_greatest '-c("sig_yy")' '0.1 - abs(c("y"))')
claim 28 'The compression is greatest under the plates.' 'At u = 1.25 mm it is so within a horizon of one.'
ours '%.1f mm from a plate' "1e3 * $depth"
verdict "$depth <= 0.01"

centre() { ppm-post curve disc.ppc | pick first "c(\"centre.$1\") / 1e3" "200 * c(\"time\") > $start - 0.2"; }
horizontal=$(centre sig_xx)
vertical=$(centre sig_yy)
claim '28 29' 'The crack forms under horizontal tension and vertical compression.' \
    'The stresses at the centre have those signs 0.2 mm before it forms.'
ours '%.0f and %.0f kPa' "$horizontal" "$vertical"
verdict "$horizontal > 0 && $vertical < 0"

each peaks peak_load disc-coarse.ppc disc.ppc
claim 31 'The grid has little effect on the load.' 'The peaks agree within 10 %.'
ours '%.3f and %.3f kN' "${peaks[@]/%/ / 1e3}"
verdict "near($(series "${peaks[@]}"), 0.1)"

each flats flat disc-coarse.ppc disc.ppc disc-third.ppc
for figure in 32:uy 33:ux 34:sig_yy 35:sig_xx; do
    gap=$(field_gap "${figure#*:}" disc-coarse.ppc)
    control=$(field_gap "${figure#*:}" disc-third.ppc)
    claim "${figure%:*} flats" "The grid has little effect on ${figure#*:}." \
        'At u = 1.25 mm the fields agree within 10 %, in the root mean square.'
    ours '%.1f %%' "100 * $gap"
    because "$control < $gap / 2" "The flat at the plates is %.0f mm wide on this grid and %.0f mm on the
        fine one. At a spacing of 3.33 mm it is %.0f mm, and the gap is %.0f %%." "${flats[@]}" "100 * $control"
    verdict "$gap <= 0.1"
done

each onsets onset disc-coarse.ppc disc.ppc
each lengths length_later disc-coarse.ppc disc.ppc
claim '36 flats' 'The grid has little effect on the crack.' 'Its start, and its length at u = 1.7 mm, agree within 10 %.'
ours 'from %.2f and %.2f mm; %.0f and %.0f mm long' "${onsets[@]}" "${lengths[@]}"
control=$(onset disc-third.ppc)
control_length=$(length_later disc-third.ppc)
because "near($control, ${onsets[1]}, 0.1)" "Its wider flat makes the coarse disc stiffer, so it
    reaches the cracking load sooner. At a spacing of 3.33 mm the crack starts at %.2f mm, and is %.0f mm
    long." "$control" "$control_length"
verdict "near($(series "${onsets[@]}"), 0.1) && near($(series "${lengths[@]}"), 0.1)"

runs=(disc.ppc disc-25.ppc disc-50.ppc)
each peaks peak_load "${runs[@]}"
each onsets onset "${runs[@]}"
claim 37 'Heating lowers the peak load.' 'It falls over the three runs.'
ours '%.3f, %.3f and %.3f kN' "${peaks[@]/%/ / 1e3}"
because "falls($(series "${onsets[@]}"))" "Nothing in the elastic model weakens with heat. Even heating
    only swells the disc into the plates, as faster travel would: the crack comes sooner, at a load
    that scatters with the waves in the disc."
verdict "falls($(series "${peaks[@]}"))"

each wider widening "${runs[@]}"
claim 39 'Heating adds to the horizontal displacement.' \
    'At u = 1.25 mm, its greatest value on the horizontal axis rises over the three runs.'
ours '%.2f, %.2f and %.2f mm' "${wider[@]}"
verdict "rises($(series "${wider[@]}"))"

each shorter shortening "${runs[@]}"
claim 38 'Heating changes the vertical displacement less.' \
    'Its greatest value on the vertical axis changes less than that horizontal one.'
ours '%.2f, %.2f and %.2f mm' "${shorter[@]}"
verdict "abs(${shorter[2]} - ${shorter[0]}) < abs(${wider[2]} - ${wider[0]})"

each lengths length_at_paper "${runs[@]}"
claim '39 42' 'Heating gives a longer crack.' 'Its length at u = 1.25 mm rises over the three runs.'
ours '%.0f, %.0f and %.0f mm' "${lengths[@]}"
verdict "rises($(series "${lengths[@]}"))"

claim '40 41 42' 'Heating changes when the crack starts.' 'The displacement at its start falls, or rises.'
ours '%.2f, %.2f and %.2f mm' "${onsets[@]}"
verdict "falls($(series "${onsets[@]}")) || rises($(series "${onsets[@]}"))"
