# What the two sketches share. Lengths are in mm.
set encoding utf8
set terminal pngcairo font 'sans,10' fontscale 2 linewidth 2 size 1000,1000
set datafile separator tab
set size ratio -1
unset key
unset border
unset tics
set style arrow 1 filled size 4,20 fixed linecolor '#d55e00'
set style arrow 2 heads filled size 3,15 fixed linewidth 0.6 linecolor 'black'
mm(name) = 1000 * column(name)
