# The look of every picture. It is compiled into the tools; a file named by PPM_STYLE is read after it.
set border linewidth 0.8
set tics out nomirror scale 0.6
set key noautotitle samplen 2
# Okabe and Ito's colours, which colour-blind readers can tell apart.
set linetype 1 linecolor rgb '#0072b2' linewidth 1.5
set linetype 2 linecolor rgb '#d55e00' linewidth 1.5
set linetype 3 linecolor rgb '#009e73' linewidth 1.5
set linetype 4 linecolor rgb '#cc79a7' linewidth 1.5
set linetype 5 linecolor rgb '#e69f00' linewidth 1.5
set linetype 6 linecolor rgb '#56b4e9' linewidth 1.5
set linetype 7 linecolor rgb '#000000' linewidth 1.5
set linetype cycle 7
# Viridis (van der Walt and Smith, CC0): perceptually uniform, and readable in grey.
set palette defined (0 '#440154', 1 '#472d7b', 2 '#3b528b', 3 '#2c728e', 4 '#21918c', 5 '#28ae80', 6 '#5ec962', 7 '#addc30', 8 '#fde725')
