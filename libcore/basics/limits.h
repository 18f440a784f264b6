/* What a case may ask for. ppm-case(5) states these under LIMITS. */
#ifndef PPM_LIMITS_H
#define PPM_LIMITS_H

#define PPM_MAX_POINTS 2e9
#define PPM_MAX_FAMILY 20000 /* bonds of one point */
#define PPM_MAX_STEPS 1e10
#define PPM_MAX_CASE_BYTES ((size_t)16 << 20)
#define PPM_MAX_TEXT_BYTES ((size_t)4 << 30) /* a table or a mesh */
#define PPM_MAX_CASE_DEPTH 32
#define PPM_MAX_CASE_VALUES 1000000 /* with aliases and includes written out */
#define PPM_MAX_CASE_KEYS 1000      /* in one mapping; also anchors and included files */
#define PPM_MAX_COLUMNS 32768

#endif
