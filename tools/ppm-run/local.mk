# ppm-run
