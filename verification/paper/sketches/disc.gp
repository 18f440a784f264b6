# Draws the split disc from disc-points.tsv, the table of one layer of its grid.
load system('echo "$PAPER"').'/sketches/common.gp'
points = 'disc-points.tsv'
stats points using (abs(mm('y'))) nooutput
radius = STATS_min + STATS_max

set xrange [-1.4 * radius:1.4 * radius]
set yrange [-1.4 * radius:1.4 * radius]
do for [side in '1 -1'] {
    set object rectangle from -0.6 * radius, side * radius rto 1.2 * radius, side * 6 \
        fillcolor rgb '#333333' fillstyle solid
    set for [i = -2:2] arrow from i * radius / 4, side * (radius + 25) rto 0, -side * 17 arrowstyle 1
    set label '2 mm at 200 mm/s' at 0, side * (radius + 33) center
}
set arrow from -1.12 * radius, -radius rto 0, 2 * radius arrowstyle 2
set label sprintf('%g mm', 2 * radius) at -1.2 * radius, 0 center rotate
set object circle at STATS_min, STATS_min size 10 front fillstyle empty border linecolor "black"
plot points using (mm('x')):(mm('y')) with points pointtype 7 pointsize 0.7 linecolor rgb '#56b4e9'
