#!/usr/bin/env bash
# Figures 4 to 23. Run it in an empty folder, with CASES and PAPER set.
set -euo pipefail

## Shear bands: the base case
## An unsaturated soil in plane strain is shortened by 10 mm in 0.2 s, while its suction falls from
## 25 to 10 kPa. Loads are for a thickness of 1 m, beyond the confining pressure. They ring at first,
## as the grip starts suddenly. Contours are on the deformed body, to scale: the paper's fivefold
## magnification would fold the crossing of our bands flat. Volume strain is positive in dilation.

# biaxial.ppc
ppm-grid "$CASES/shear-band.yaml" >biaxial.ppc

# base.ppc
ppm-run "$CASES/shear-band.yaml" --set output.samples=2000 <biaxial.ppc >base.ppc

# critical-state.tsv
printf 'centre.p\tcentre.q\n0\t0\n160e3\t160e3\n' >critical-state.tsv

# figure-04.png: The specimen of 25 × 50 points, its rough grips, and one point's horizon.
ppm-post points biaxial.ppc -o biaxial-points.tsv
gnuplot "$PAPER/sketches/biaxial.gp" >figure-04.png

# figure-05.png: The load on the top grip.
ppm-post curve base.ppc --plot figure-05.png

# figure-06.png figure-06-path.png: The point at the centre: its deviator stress against its own
# vertical strain, and its stress path.
ppm-post curve base.ppc --x -centre.eps_yy --y centre.q \
    --xlabel 'vertical strain' --ylabel q --plot figure-06.png
ppm-post curve base.ppc critical-state.tsv --x centre.p --y centre.q \
    --label centre --xlabel p --ylabel q --plot figure-06-path.png

# figure-07.png: Plastic shear strain as the two bands grow.
ppm-post contour eps_qp base.ppc --plot figure-07.png \
    --time 0.08s --time 0.14s --time 0.2s --title 'u = 4, 7 and 10 mm'

# figure-08.png: Plastic volume strain at the same moments.
ppm-post contour eps_vp base.ppc --plot figure-08.png \
    --time 0.08s --time 0.14s --time 0.2s --title 'u = 4, 7 and 10 mm'

# fine.ppc
ppm-grid "$CASES/shear-band.yaml" --set 'grid.spacing=2.5 mm' |
    ppm-run "$CASES/shear-band.yaml" --set output.samples=2000 >fine.ppc

# figure-09.png: The load with 25 × 50 and with 40 × 80 points, at the same horizon.
ppm-post curve base.ppc fine.ppc --label '4 mm' --label '2.5 mm' --plot figure-09.png

# smooth-start.png: A control for Figure 9: the first 1.25 mm, with a grip that gathers speed over 5 ms.
for spacing in 4 2.5; do
    ppm-grid "$CASES/shear-band.yaml" --set "grid.spacing=$spacing mm" |
        ppm-run "$CASES/shear-band.yaml" --set 'solver.end_time=30 ms' -o smooth-$spacing.ppc \
            --set 'boundary.top.displacement.y=-0.05 * (t - 0.005 * (1 - exp(-t / 0.005)))'
done
ppm-post curve smooth-{4,2.5}.ppc --label '4 mm' --label '2.5 mm' --plot smooth-start.png

# figure-10.png: Plastic shear strain on the two grids at u = 10 mm.
ppm-post contour eps_qp base.ppc fine.ppc --plot figure-10.png \
    --label '4 mm' --label '2.5 mm'

# figure-11.png: Plastic volume strain on the two grids.
ppm-post contour eps_vp base.ppc fine.ppc --plot figure-11.png \
    --label '4 mm' --label '2.5 mm'

## Shear bands, scenario 1: a warm specimen
## The suction stays at 25 kPa, and the specimen is at its temperature from the start.

# at-25.ppc
ppm-run "$CASES/shear-band.yaml" --set output.samples=2000 --set 'fields.suction=25 kPa' \
    --set 'fields.temperature=25 C' <biaxial.ppc >at-25.ppc

# at-50.ppc
ppm-run "$CASES/shear-band.yaml" --set output.samples=2000 --set 'fields.suction=25 kPa' \
    --set 'fields.temperature=50 C' <biaxial.ppc >at-50.ppc

# at-75.ppc
ppm-run "$CASES/shear-band.yaml" --set output.samples=2000 --set 'fields.suction=25 kPa' \
    --set 'fields.temperature=75 C' <biaxial.ppc >at-75.ppc

# figure-12.png: The load at three temperatures.
ppm-post curve at-25.ppc at-50.ppc at-75.ppc --plot figure-12.png \
    --label '25 °C' --label '50 °C' --label '75 °C'

# figure-13.png figure-13-path.png: The point at the centre, at three temperatures.
labels=(--label '25 °C' --label '50 °C' --label '75 °C')
ppm-post curve at-25.ppc at-50.ppc at-75.ppc "${labels[@]}" \
    --x -centre.eps_yy --y centre.q --xlabel 'vertical strain' --ylabel q --plot figure-13.png
ppm-post curve at-25.ppc at-50.ppc at-75.ppc critical-state.tsv "${labels[@]}" \
    --x centre.p --y centre.q --xlabel p --ylabel q --plot figure-13-path.png

# figure-14.png: Plastic shear strain at u = 10 mm, at three temperatures.
ppm-post contour eps_qp at-25.ppc at-50.ppc at-75.ppc --plot figure-14.png \
    --label '25 °C' --label '50 °C' --label '75 °C'

# figure-15.png: Plastic volume strain in the same runs.
ppm-post contour eps_vp at-25.ppc at-50.ppc at-75.ppc --plot figure-15.png \
    --label '25 °C' --label '50 °C' --label '75 °C'

## Shear bands, scenario 2: heating after the peak
## The suction stays at 25 kPa. The temperature rises evenly from u = 1 mm to the end, by 0, 25 or 50 K
## as in the paper's captions; its text has 25, 25 and 50.

# heated-25.ppc
ppm-run "$CASES/shear-band.yaml" --set output.samples=2000 --set 'fields.suction=25 kPa' \
    --set 'fields.temperature=[[0 s, 25 C], [0.02 s, 25 C], [0.2 s, 50 C]]' <biaxial.ppc >heated-25.ppc

# heated-50.ppc
ppm-run "$CASES/shear-band.yaml" --set output.samples=2000 --set 'fields.suction=25 kPa' \
    --set 'fields.temperature=[[0 s, 25 C], [0.02 s, 25 C], [0.2 s, 75 C]]' <biaxial.ppc >heated-50.ppc

# figure-16.png: The load with heating after the peak.
ppm-post curve at-25.ppc heated-25.ppc heated-50.ppc --plot figure-16.png \
    --label '+0 K' --label '+25 K' --label '+50 K'

# figure-17.png figure-17-path.png: The point at the centre, with heating after the peak.
labels=(--label '+0 K' --label '+25 K' --label '+50 K')
ppm-post curve at-25.ppc heated-25.ppc heated-50.ppc "${labels[@]}" \
    --x -centre.eps_yy --y centre.q --xlabel 'vertical strain' --ylabel q --plot figure-17.png
ppm-post curve at-25.ppc heated-25.ppc heated-50.ppc critical-state.tsv "${labels[@]}" \
    --x centre.p --y centre.q --xlabel p --ylabel q --plot figure-17-path.png

# figure-18.png: Plastic shear strain at u = 10 mm, with heating after the peak.
ppm-post contour eps_qp at-25.ppc heated-25.ppc heated-50.ppc --plot figure-18.png \
    --label '+0 K' --label '+25 K' --label '+50 K'

# figure-19.png: Plastic volume strain in the same runs. The scale leaves out the compaction at the
# grips, which hold back the thermal expansion.
ppm-post contour eps_vp at-25.ppc heated-25.ppc heated-50.ppc --range=-0.01: --plot figure-19.png \
    --label '+0 K' --label '+25 K' --label '+50 K'

## Shear bands, scenario 3: heating and wetting
## The heating of scenario 2, while the suction falls as in the base case.

# wetted-25.ppc
ppm-run "$CASES/shear-band.yaml" --set output.samples=2000 \
    --set 'fields.temperature=[[0 s, 25 C], [0.02 s, 25 C], [0.2 s, 50 C]]' <biaxial.ppc >wetted-25.ppc

# wetted-50.ppc
ppm-run "$CASES/shear-band.yaml" --set output.samples=2000 \
    --set 'fields.temperature=[[0 s, 25 C], [0.02 s, 25 C], [0.2 s, 75 C]]' <biaxial.ppc >wetted-50.ppc

# figure-20.png: The load with heating and wetting.
ppm-post curve base.ppc wetted-25.ppc wetted-50.ppc --plot figure-20.png \
    --label '+0 K' --label '+25 K' --label '+50 K'

# figure-21.png figure-21-path.png: The point at the centre, with heating and wetting.
labels=(--label '+0 K' --label '+25 K' --label '+50 K')
ppm-post curve base.ppc wetted-25.ppc wetted-50.ppc "${labels[@]}" \
    --x -centre.eps_yy --y centre.q --xlabel 'vertical strain' --ylabel q --plot figure-21.png
ppm-post curve base.ppc wetted-25.ppc wetted-50.ppc critical-state.tsv "${labels[@]}" \
    --x centre.p --y centre.q --xlabel p --ylabel q --plot figure-21-path.png

# figure-22.png: Plastic shear strain at u = 10 mm, with heating and wetting.
ppm-post contour eps_qp base.ppc wetted-25.ppc wetted-50.ppc --plot figure-22.png \
    --label '+0 K' --label '+25 K' --label '+50 K'

# figure-23.png: Plastic volume strain in the same runs. The scale leaves out the compaction at the
# grips, which hold back the thermal expansion.
ppm-post contour eps_vp base.ppc wetted-25.ppc wetted-50.ppc --range=-0.01: --plot figure-23.png \
    --label '+0 K' --label '+25 K' --label '+50 K'

# band.png
PPM_STYLE=$PAPER/sketches/small.gp ppm-post contour eps_qp base.ppc --range 0:0.3 --plot band.png
