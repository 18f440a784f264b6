#ifndef PPM_TESTS_SUITE_H
#define PPM_TESTS_SUITE_H

#include <check.h>

/* Each test program defines this once, and check_main.c runs what it adds. */
void add_tests(TCase *tests);

#endif
