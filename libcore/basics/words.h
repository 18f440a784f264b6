/* Finds the valid word that a user most likely meant. */
#ifndef PPM_WORDS_H
#define PPM_WORDS_H

#include <stddef.h>

/* Start from {.word = typed}, offer every candidate, then read `best`. */
typedef struct {
    const char *word;
    const char *best;
    size_t distance;
} ppm_nearest;

void ppm_nearest_offer(ppm_nearest *nearest, const char *candidate);

/* Cuts white space off both ends, in place. */
char *ppm_trim(char *text);

#endif
