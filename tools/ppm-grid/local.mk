# ppm-grid
