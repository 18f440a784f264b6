/* Frames: the body's report, a column at a time. */
#ifndef PPM_RUN_FRAME_H
#define PPM_RUN_FRAME_H

#include "solver/simulation.h"

typedef struct {
    const char *name, *unit;
    uint8_t axes; /* as ppm_mirror_column takes them */
} frame_field;

enum { FRAME_FIELDS = sizeof(ppm_report) / sizeof(double) };

/* In the order of ppm_report. */
extern const frame_field frame_fields[FRAME_FIELDS];

bool frame_declare(ppm_header *header, ppm_error *error);

/* `buffer` is as ppm_body_gather needs it. Only rank 0 uses the writer. */
bool frame_write(const ppm_simulation *simulation, double time, double *buffer, ppm_writer *writer,
                 ppm_error *error);

/* Writes a record that is already in memory, by the names of the writer's columns. */
bool record_copy(const ppm_record *record, ppm_writer *writer, ppm_error *error);

#endif
