# Draws the biaxial test from biaxial-points.tsv, the table of its grid.
load system('echo "$PAPER"').'/sketches/common.gp'
points = 'biaxial-points.tsv'
gripped(unused) = column('set.top') + column('set.bottom') > 0
stats points using (gripped(0) ? NaN : mm('x')):(mm('y')) nooutput
width = STATS_min_x + STATS_max_x
height = STATS_min_y + STATS_max_y

set xrange [-75:width + 75]
set yrange [-32:height + 38]
set for [i = 0:8] arrow from -22, height * (i + 0.5) / 9 rto 19, 0 arrowstyle 1
set for [i = 0:8] arrow from width + 22, height * (i + 0.5) / 9 rto -19, 0 arrowstyle 1
set for [i = 0:4] arrow from width * (i + 0.5) / 5, height + 26 rto 0, -16 arrowstyle 1
set label '35 kPa' at -30, height / 2 center rotate
set label '35 kPa' at width + 30, height / 2 center rotate
set label '10 mm at 50 mm/s' at width / 2, height + 33 center
set label 'fixed' at width + 4, -5
set arrow from 0, -16 to width, -16 arrowstyle 2
set label sprintf('%g mm', width) at width / 2, -24 center
set arrow from -45, 0 to -45, height arrowstyle 2
set label sprintf('%g mm', height) at -53, height / 2 center rotate
set object circle at width / 2, height / 2 + STATS_min_y size 8 front fillstyle empty border linecolor "black"
plot points using (mm('x')):(mm('y')):(gripped(0) ? 0x333333 : 0x56b4e9) \
    with points pointtype 7 pointsize 1.3 linecolor rgb variable
