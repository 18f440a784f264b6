#!/usr/bin/env bash
# Our own targets for shear bands, judged on the tables of studies/bands.sh.
# shellcheck source=../report/judge.sh
source "$(dirname "$0")/../report/judge.sh"

VERDICTS=(missed met)

for table in 'grids:with wetting' 'grids-dry:at constant suction'; do
    for target in peak_load:2 final_load:2 width:10; do
        name=${target%:*}
        spread=$(pick spread "c(\"$name\")" <"${table%:*}.tsv")
        claim "${table%:*}" "The ${name/_/ } does not depend on the grid, ${table#*:}." \
            "Its spread over four grids is at most ${target#*:} %."
        ours '%.1f %%' "100 * $spread"
        verdict "100 * $spread <= ${target#*:}"
    done
done

spread=$(pick spread 'c("width") / c("grid.horizon")' <horizons.tsv)
mean=$(pick mean 'c("width") / c("grid.horizon")' <horizons.tsv)
claim horizons 'The horizon sets the width.' 'Their ratio spreads by at most 20 %, over a factor of 2.5.'
ours '%.2f horizons, with a spread of %.0f %%' "$mean" "100 * $spread"
verdict "$spread <= 0.2"

fine='c("grid.spacing") == 0.002'
least=$(pick min 'c("angle")' "$fine" <rotations.tsv)
most=$(pick max 'c("angle")' "$fine" <rotations.tsv)
claim rotations 'The bands do not follow the lattice.' \
    'With a horizon of four spacings, their angle varies by at most 2° as it turns.'
ours '%.1f° to %.1f°' "$least" "$most"
verdict "$most - $least <= 2"

gap=$(pick max 'abs(c("first_angle") - c("acoustic_angle"))' '!/\t-/' <acoustic.tsv)
claim acoustic 'The bands form at the angle that the acoustic tensor gives.' \
    'They agree within 2° when the bands are first found.'
ours 'within %.1f°' "$gap"
verdict "$gap <= 2"

read -r soils singular agreeing < <(awk -F'\t' '
    NR > 1 { singular += $2 != "-"; agreeing += ($2 != "-") == ($5 != "-" && $5 < 0.1 / 3) }
    END { print NR - 1, singular, agreeing }' acoustic.tsv)
claim acoustic 'A soil case that names no stabilization localizes.' \
    "It ends with two bands under a third of the specimen's width if, and only if, its acoustic
    tensor turns singular."
ours 'so for %g of %g soils, %g of them singular' "$agreeing" "$soils" "$singular"
verdict "$agreeing == $soils && $singular > 0"

jittered=$(pick first 'c("peak_load")' <jitter.tsv)
regular=$(pick first 'c("peak_load")' 'c("grid.spacing") == 0.0025' <grids.tsv)
jittered_width=$(pick first 'c("width")' 'NR == 2' <jitter.tsv)
regular_width=$(pick first 'c("width")' 'c("grid.spacing") == 0.0025' <grids.tsv)
claim jitter 'An irregular cloud behaves as the lattice does.' \
    'The peak load agrees within 2 % and the width within 10 %.'
ours '%+.1f %% and %+.1f %%' "100 * ($jittered / $regular - 1)" "100 * ($jittered_width / $regular_width - 1)"
verdict "near($jittered, $regular, 0.02) && near($jittered_width, $regular_width, 0.1)"
