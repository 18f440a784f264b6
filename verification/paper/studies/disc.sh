#!/usr/bin/env bash
# Figures 24 to 42. Run it in an empty folder, with CASES and PAPER set.
set -euo pipefail

## The split disc: the base case
## An elastic disc is pressed between two plates, each of which travels u = 2 mm in 10 ms. Our disc
## cracks later than the paper's, so each contour figure comes twice: first at the paper's
## displacements, then at later ones that show our crack. Displacements are magnified five times,
## stresses are positive in tension, and an open crack is white. The colour scales of stress stop
## short of the compression under the plates.

# disc-grid.ppc
ppm-grid "$CASES/disc.yaml" >disc-grid.ppc

# disc.ppc
ppm-run "$CASES/disc.yaml" <disc-grid.ppc >disc.ppc

# figure-24.png: The disc, two layers of points thick, between its plates. The paper prints a radius
# of 200 mm, but its 10408 points fit one of 100 mm, which here holds 10048.
ppm-post points disc-grid.ppc --slice z=0 -o disc-points.tsv
gnuplot "$PAPER/sketches/disc.gp" >figure-24.png

# figure-25.png: The load on a plate.
ppm-post curve disc.ppc --plot figure-25.png

# figure-26.png figure-26-later.png: Vertical displacement as the plates close.
draw=(ppm-post contour uy disc.ppc --magnify 5)
"${draw[@]}" --time={5.5,6.25,7}ms --title 'u = 1.1, 1.25 and 1.4 mm, as in the paper' --plot figure-26.png
"${draw[@]}" --time={8,8.5,9}ms --title 'u = 1.6, 1.7 and 1.8 mm' --plot figure-26-later.png

# figure-27.png figure-27-later.png: Horizontal displacement as the plates close.
draw=(ppm-post contour ux disc.ppc --magnify 5)
"${draw[@]}" --time={5.5,6.25,7}ms --title 'u = 1.1, 1.25 and 1.4 mm, as in the paper' --plot figure-27.png
"${draw[@]}" --time={8,8.5,9}ms --title 'u = 1.6, 1.7 and 1.8 mm' --plot figure-27-later.png

# figure-28.png figure-28-later.png: Vertical stress as the plates close.
draw=(ppm-post contour sig_yy disc.ppc --magnify 5 --range=-1500kPa:)
"${draw[@]}" --time={5.5,6.25,7}ms --title 'u = 1.1, 1.25 and 1.4 mm, as in the paper' --plot figure-28.png
"${draw[@]}" --time={8,8.5,9}ms --title 'u = 1.6, 1.7 and 1.8 mm' --plot figure-28-later.png

# figure-29.png figure-29-later.png: Horizontal stress as the plates close.
draw=(ppm-post contour sig_xx disc.ppc --magnify 5 --range=-200kPa:)
"${draw[@]}" --time={5.5,6.25,7}ms --title 'u = 1.1, 1.25 and 1.4 mm, as in the paper' --plot figure-29.png
"${draw[@]}" --time={8,8.5,9}ms --title 'u = 1.6, 1.7 and 1.8 mm' --plot figure-29-later.png

# figure-30.png figure-30-later.png: Damage, the share of broken bonds, as the plates close.
draw=(ppm-post contour damage disc.ppc --magnify 5)
"${draw[@]}" --time={5.5,6.25,7}ms --title 'u = 1.1, 1.25 and 1.4 mm, as in the paper' --plot figure-30.png
"${draw[@]}" --time={8,8.5,9}ms --title 'u = 1.6, 1.7 and 1.8 mm' --plot figure-30-later.png

# disc-bond-work.ppc
ppm-run "$CASES/disc.yaml" --set fracture.criterion=bond-work <disc-grid.ppc >disc-bond-work.ppc

# bond-work.png bond-work-damage.png: A control for Figures 25 and 30. By default a bond breaks on the
# energy that it would release; here it breaks on the work done on it, as in the paper.
ppm-post curve disc.ppc disc-bond-work.ppc --label release --label bond-work --plot bond-work.png
ppm-post contour damage disc-bond-work.ppc --magnify 5 --time={5.5,6.25,7}ms \
    --title 'u = 1.1, 1.25 and 1.4 mm, with bond-work' --plot bond-work-damage.png

## The split disc on two grids
## Spacings of 3.3 and 2.5 mm at a horizon of 10 mm. Both grids keep two layers in the 5 mm of thickness.

# disc-coarse.ppc
ppm-grid "$CASES/disc.yaml" --set 'grid.spacing=3.3 mm' | ppm-run "$CASES/disc.yaml" >disc-coarse.ppc

# figure-31.png: The load on the two grids.
ppm-post curve disc-coarse.ppc disc.ppc --label '3.3 mm' --label '2.5 mm' --plot figure-31.png

# figure-32.png figure-32-later.png: Vertical displacement on the two grids.
draw=(ppm-post contour uy disc-coarse.ppc disc.ppc --magnify 5
    --label '3.3 mm' --label '2.5 mm')
"${draw[@]}" --time 6.25ms --title 'u = 1.25 mm, as in the paper' --plot figure-32.png
"${draw[@]}" --time 8.5ms --title 'u = 1.7 mm' --plot figure-32-later.png

# figure-33.png figure-33-later.png: Horizontal displacement on the two grids.
draw=(ppm-post contour ux disc-coarse.ppc disc.ppc --magnify 5
    --label '3.3 mm' --label '2.5 mm')
"${draw[@]}" --time 6.25ms --title 'u = 1.25 mm, as in the paper' --plot figure-33.png
"${draw[@]}" --time 8.5ms --title 'u = 1.7 mm' --plot figure-33-later.png

# figure-34.png figure-34-later.png: Vertical stress on the two grids.
draw=(ppm-post contour sig_yy disc-coarse.ppc disc.ppc --magnify 5 --range=-1500kPa:
    --label '3.3 mm' --label '2.5 mm')
"${draw[@]}" --time 6.25ms --title 'u = 1.25 mm, as in the paper' --plot figure-34.png
"${draw[@]}" --time 8.5ms --title 'u = 1.7 mm' --plot figure-34-later.png

# figure-35.png figure-35-later.png: Horizontal stress on the two grids.
draw=(ppm-post contour sig_xx disc-coarse.ppc disc.ppc --magnify 5 --range=-200kPa:
    --label '3.3 mm' --label '2.5 mm')
"${draw[@]}" --time 6.25ms --title 'u = 1.25 mm, as in the paper' --plot figure-35.png
"${draw[@]}" --time 8.5ms --title 'u = 1.7 mm' --plot figure-35-later.png

# figure-36.png figure-36-later.png: Damage, the share of broken bonds, on the two grids.
draw=(ppm-post contour damage disc-coarse.ppc disc.ppc --magnify 5
    --label '3.3 mm' --label '2.5 mm')
"${draw[@]}" --time 6.25ms --title 'u = 1.25 mm, as in the paper' --plot figure-36.png
"${draw[@]}" --time 8.5ms --title 'u = 1.7 mm' --plot figure-36-later.png

# disc-third.ppc
ppm-grid "$CASES/disc.yaml" --set 'grid.spacing=3.33333 mm' | ppm-run "$CASES/disc.yaml" >disc-third.ppc

# flats.png: A control for Figures 31 to 36. A lattice gives the disc a flat face at each plate. At a
# spacing of 3.33 mm, which divides the radius, that face is about as wide as on the fine grid.
ppm-post curve disc-coarse.ppc disc-third.ppc disc.ppc --plot flats.png \
    --label '3.3 mm' --label '3.33 mm' --label '2.5 mm'

## The split disc, heated
## The temperature rises evenly over the test. The paper gives the disc no thermal expansion, so it has
## that of the soil above. A heated disc splits sooner, and by u = 1.7 mm its halves have broken too.

# disc-25.ppc
ppm-run "$CASES/disc.yaml" --set 'fields.temperature=[[0 ms, 25 C], [10 ms, 50 C]]' \
    <disc-grid.ppc >disc-25.ppc

# disc-50.ppc
ppm-run "$CASES/disc.yaml" --set 'fields.temperature=[[0 ms, 25 C], [10 ms, 75 C]]' \
    <disc-grid.ppc >disc-50.ppc

# figure-37.png: The load with three amounts of heating.
ppm-post curve disc.ppc disc-25.ppc disc-50.ppc --plot figure-37.png \
    --label '+0 K' --label '+25 K' --label '+50 K'

# figure-38.png figure-38-later.png: Vertical displacement with three amounts of heating.
draw=(ppm-post contour uy disc.ppc disc-25.ppc disc-50.ppc --magnify 5
    --label '+0 K' --label '+25 K' --label '+50 K')
"${draw[@]}" --time 6.25ms --title 'u = 1.25 mm, as in the paper' --plot figure-38.png
"${draw[@]}" --time 8.5ms --title 'u = 1.7 mm' --plot figure-38-later.png

# figure-39.png figure-39-later.png: Horizontal displacement with three amounts of heating.
draw=(ppm-post contour ux disc.ppc disc-25.ppc disc-50.ppc --magnify 5
    --label '+0 K' --label '+25 K' --label '+50 K')
"${draw[@]}" --time 6.25ms --title 'u = 1.25 mm, as in the paper' --plot figure-39.png
"${draw[@]}" --time 8.5ms --title 'u = 1.7 mm' --plot figure-39-later.png

# figure-40.png figure-40-later.png: Vertical stress with three amounts of heating.
draw=(ppm-post contour sig_yy disc.ppc disc-25.ppc disc-50.ppc --magnify 5 --range=-1500kPa:
    --label '+0 K' --label '+25 K' --label '+50 K')
"${draw[@]}" --time 6.25ms --title 'u = 1.25 mm, as in the paper' --plot figure-40.png
"${draw[@]}" --time 8.5ms --title 'u = 1.7 mm' --plot figure-40-later.png

# figure-41.png figure-41-later.png: Horizontal stress with three amounts of heating.
draw=(ppm-post contour sig_xx disc.ppc disc-25.ppc disc-50.ppc --magnify 5 --range=-200kPa:
    --label '+0 K' --label '+25 K' --label '+50 K')
"${draw[@]}" --time 6.25ms --title 'u = 1.25 mm, as in the paper' --plot figure-41.png
"${draw[@]}" --time 8.5ms --title 'u = 1.7 mm' --plot figure-41-later.png

# figure-42.png figure-42-later.png: Damage, the share of broken bonds, with three amounts of heating.
draw=(ppm-post contour damage disc.ppc disc-25.ppc disc-50.ppc --magnify 5
    --label '+0 K' --label '+25 K' --label '+50 K')
"${draw[@]}" --time 6.25ms --title 'u = 1.25 mm, as in the paper' --plot figure-42.png
"${draw[@]}" --time 8.5ms --title 'u = 1.7 mm' --plot figure-42-later.png

# crack.png
PPM_STYLE=$PAPER/sketches/small.gp ppm-post contour damage disc.ppc --time 8.5ms --magnify 5 \
    --range 0:0.6 --plot crack.png
