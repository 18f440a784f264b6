# ppm-post
