/* Reads a mesh line by line and word by word. Errors leave it to the caller to name the line. */
#ifndef GRID_SCANNER_H
#define GRID_SCANNER_H

#include "basics/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char *text;  /* the lines to come */
    char *words; /* what is left of this one */
    size_t line;
    ppm_error *error;
} scanner;

/* Steps to the next line that is neither blank nor a comment; false at the end. */
bool scan_next(scanner *in);

/* Likewise, but the end of the file or of the section is an error. */
bool scan_row(scanner *in);

/* NULL, and an error, if the line has no more. */
const char *scan_word(scanner *in);
bool scan_integers(scanner *in, int64_t *values, size_t count);
bool scan_lengths(scanner *in, const char *unit, double *values, size_t count);

/* Words left over are an error. */
bool scan_end_of_row(scanner *in);

#endif
