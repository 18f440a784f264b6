/* VTK's XML format for unstructured grids, with a vertex for each point and base64 data. */
#ifndef POST_VTU_H
#define POST_VTU_H

#include <stdio.h>

enum { VTU_MOST_COMPONENTS = 6 };

typedef struct {
    const char *name;
    enum { VTU_FLOAT, VTU_INTEGER, VTU_BYTE } type;
    size_t components;
    const double *values[VTU_MOST_COMPONENTS];
} vtu_array;

void vtu_write(FILE *file, size_t points, const double *const position[3], const vtu_array *arrays,
               size_t count);

/* Text for a quoted attribute. */
void xml_write_text(FILE *file, const char *text);

#endif
