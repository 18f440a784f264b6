/* Axis labels in the units that engineers read: mm and kN, not 0.001 m and 1e3 N. */
#ifndef POST_LABEL_H
#define POST_LABEL_H

#include <stdio.h>

typedef struct {
    double factor; /* from SI to the unit shown */
    char unit[32]; /* empty for a pure number */
} display_unit;

/* `unit` may be NULL; `largest` is the largest magnitude to be shown. */
display_unit display_unit_for(const char *unit, double largest);

/* Writes `set WHAT "NAME (UNIT)" noenhanced`. */
void label_set(FILE *script, const char *what, const char *name, const char *unit);

/* Likewise, but a field that has a usual symbol is spelt out with it. */
void label_set_quantity(FILE *script, const char *what, const char *name, const char *unit);

#endif
