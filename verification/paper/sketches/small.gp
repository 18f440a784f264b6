# For PPM_STYLE: few colours make a small file.
set palette maxcolors 12
