# ppm-point
