#!/usr/bin/env bash
# What sets the width and the angle of a shear band. Run it in an empty folder, with CASES and PAPER set.
set -euo pipefail

## Beyond the paper: what sets a band
## The base case of Figure 4, with one thing changed at a time. Loads are in N, lengths in m and
## angles in degrees. A band's width is that of its plastic shear strain at half height, and its
## angle is its slope to the horizontal, both on the undeformed body at the end of the test. Two bands
## half as wide as the specimen are only the faint cross of a barrel.

# grids.tsv grids.png: Four grids at a horizon of 8 mm.
"$PAPER/band-table" "$CASES/shear-band.yaml" --folder grids.sweep \
    --vary 'grid.spacing=[4 mm, 2.5 mm, 2 mm, 1.25 mm]' >grids.tsv
ppm-post contour eps_qp grids.sweep/*={4,2.5,2,1.25}mm.*.ppc --plot grids.png \
    --label '4 mm' --label '2.5 mm' --label '2 mm' --label '1.25 mm'

# grids-dry.tsv: The same grids at a constant suction of 25 kPa. This is the harder test: the bands
# are thinner, and they alone, not the wetting, bring the load down.
"$PAPER/band-table" "$CASES/shear-band.yaml" --folder grids-dry.sweep --set 'fields.suction=25 kPa' \
    --vary 'grid.spacing=[4 mm, 2.5 mm, 2 mm, 1.25 mm]' >grids-dry.tsv

# horizons.tsv horizons.png: Four horizons, each of two spacings.
"$PAPER/band-table" "$CASES/shear-band.yaml" --folder horizons.sweep \
    --vary 'grid.horizon=[4 mm, 5 mm, 8 mm, 10 mm]' \
    --with 'grid.spacing=[2 mm, 2.5 mm, 4 mm, 5 mm]' >horizons.tsv
ppm-post contour eps_qp horizons.sweep/grid.horizon={4,5,8,10}mm*.ppc --plot horizons.png \
    --label '4 mm' --label '5 mm' --label '8 mm' --label '10 mm'

# stabilization.tsv stabilization.png: The stabilization G on two grids. The pictures are of the finer.
"$PAPER/band-table" "$CASES/shear-band.yaml" --folder stabilization.sweep \
    --vary 'solver.stabilization=[0, 0.0005, 0.002, 0.005, 0.02, 0.35]' \
    --vary 'grid.spacing=[4 mm, 2 mm]' >stabilization.tsv
PPM_STYLE=$PAPER/sketches/small.gp \
    ppm-post contour eps_qp stabilization.sweep/*={0,0.0005,0.002,0.02},*=2mm.*.ppc --range 0:0.4 \
        --label 'G = 0' --label 'G = 0.0005' --label 'G = 0.002' --label 'G = 0.02' --plot stabilization.png

# rotations.tsv rotations.png: The lattice turned inside the specimen, with horizons of four spacings
# and of two. The pictures are of 15° and 30°, on the fine grid and on the coarse.
"$PAPER/band-table" "$CASES/shear-band.yaml" --folder rotations.sweep \
    --vary 'grid.spacing=[2 mm, 4 mm]' \
    --vary 'grid.rotation=[0 deg, 7.5 deg, 15 deg, 22.5 deg, 30 deg, 45 deg]' >rotations.tsv
ppm-post contour eps_qp rotations.sweep/*={2,4}mm,*={15,30}deg.*.ppc --plot rotations.png \
    --label '2 mm, 15°' --label '2 mm, 30°' --label '4 mm, 15°' --label '4 mm, 30°'

# acoustic.tsv: The base case and saturated clays of four strengths, none of which names a
# stabilization. Beside the angle at which a single point's acoustic tensor first turns singular
# stands that of a conjugate pair of bands, when one is first found and at the end. A dash means never.
acoustic() {
    ppm-point path "$CASES/point/biaxial.yaml" "$@" |
        ppm-post curve --x acoustic_determinant --y acoustic_angle |
        awk 'NR > 1 && $1 <= 0 && !angle { angle = $2 } END { print angle ? angle : "-" }'
}
bands() {
    ppm-grid "$CASES/shear-band.yaml" --set 'grid.spacing=2.5 mm' |
        ppm-run "$CASES/shear-band.yaml" --set solver.stabilization=null --set output.frames=40 "$@" |
        ppm-post band --time all --without top --without bottom |
        awk -v OFS='\t' 'BEGIN { first = final = width = "-" }
            NR > 1 && rising > 0 && $2 > 1 && $3 < 0 {
                if (first == "-") first = (rising - $3) / 2
                if ($1 == 0.2) { final = (rising - $3) / 2; width = $4 }
            }
            { rising = $3 } END { print first, final, width }'
}
{
    printf 'soil\tacoustic_angle\tfirst_angle\tfinal_angle\tfinal_width\nbase case\t'
    acoustic | tr '\n' '\t'
    bands
    for strength in 150 300 600 1200; do
        clay=(--set "initial.saturated_preconsolidation=$strength kPa" --set fields.suction=0)
        printf 'clay, pc = %s kPa\t' $strength
        acoustic "${clay[@]}" --set initial.suction=0 \
            --set 'path=[{test: biaxial, strain: {yy: -5 %}, steps: 2000}]' | tr '\n' '\t'
        bands "${clay[@]}"
    done
} >acoustic.tsv

# jitter.tsv: The points moved at random by up to a tenth of their spacing of 2.5 mm, to set beside
# the second row of the first table. Bonds have balanced weights, the default, or equal ones.
"$PAPER/band-table" "$CASES/shear-band.yaml" --folder jitter.sweep --set 'grid.spacing=2.5 mm' \
    --set grid.jitter=0.1 --vary 'solver.weights=[balanced, equal]' >jitter.tsv
