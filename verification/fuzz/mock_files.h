/* The fuzz build compiles the parsers with fopen renamed to mock_fopen, so whatever path an input
   names, it can reach only the few files that a target has put in memory. */
#ifndef PPM_FUZZ_MOCK_FILES_H
#define PPM_FUZZ_MOCK_FILES_H

#include <stdio.h>

/* Adds or replaces a file of up to 64 KiB. The name is kept, and the bytes are copied. */
void mock_file(const char *name, const void *bytes, size_t size);

FILE *mock_fopen(const char *path, const char *mode);

#endif
