/* The .ppc stream, specified in ppm-stream(5): a header, then records of named columns. */
#ifndef PPM_STREAM_H
#define PPM_STREAM_H

#include "basics/pool.h"
#include "files/output.h"

#include <stdint.h>

enum { PPM_STREAM_VERSION = 1 };

typedef struct {
    const char *record; /* "grid", "frame", "sample", ...; at most 8 bytes */
    const char *name;
    const char *type; /* "f64", "f32", "i64", "i32" or "u8"; values are doubles in memory */
    const char *unit;
} ppm_column;

typedef struct {
    const char *key, *value;
} ppm_attribute;

/* Start from {.pool = ...}. Text that is added is copied. */
typedef struct {
    ppm_pool *pool;
    ppm_attribute *attributes; /* in order; a key may repeat */
    size_t attribute_count;
    ppm_column *columns;
    size_t column_count;
} ppm_header;

bool ppm_header_add(ppm_header *header, const char *key, const char *value, ppm_error *error);
bool ppm_header_add_numbers(ppm_header *header, const char *key, const double *values, size_t count,
                            ppm_error *error);
bool ppm_header_add_column(ppm_header *header, ppm_column column, ppm_error *error);

/* Appends `tool` (with the version), `command` and, unless NULL, `case`. */
bool ppm_header_add_provenance(ppm_header *header, const char *tool, const char *command,
                               const char *resolved_case, ppm_error *error);

/* The last value of a key, or NULL. */
const char *ppm_header_get(const ppm_header *header, const char *key);

/* Reads exactly `count` numbers from an attribute's value, which may be NULL. */
bool ppm_attribute_numbers(const char *value, double *values, size_t count);

char *ppm_header_format(const ppm_header *header, ppm_error *error);
bool ppm_header_parse(ppm_header *header, char *text, ppm_error *error);

/* Writing. A record is begun, given each of its columns in the header's order, and ended; write
   errors surface when it ends. */
typedef struct {
    ppm_output *output;
    const ppm_header *header;
    const char *record;
    size_t rows, column, rows_put;
    uint32_t checksum;
    bool not_finite;
} ppm_writer;

bool ppm_writer_open(ppm_writer *writer, ppm_output *output, const ppm_header *header,
                     ppm_error *error);
void ppm_writer_begin(ppm_writer *writer, const char *record, double time, size_t rows);
/* The next `count` values, column after column; a call may hold part of a column, or several. */
void ppm_writer_put(ppm_writer *writer, const double *values, size_t count);
bool ppm_writer_end(ppm_writer *writer, ppm_error *error);
/* Writes the end marker. Call it only on success; the caller closes the output. */
bool ppm_writer_finish(ppm_writer *writer, ppm_error *error);

/* Reading. Start a record from {0}; reading into it again reuses its memory. */
typedef struct {
    char name[9];
    double time;
    size_t rows;
    double *values; /* column after column, for the columns of a known type */
    size_t capacity;
    const ppm_header *header;
} ppm_record;

typedef struct {
    FILE *file;
    const char *source;
    ppm_header header; /* without columns of unknown type */
    ppm_header declared;
    uint64_t offset;
    uint32_t checksum;
    bool cut; /* the last failure was the stream ending early, not corruption */
} ppm_reader;

typedef enum { PPM_READ_RECORD, PPM_READ_END, PPM_READ_FAILED } ppm_read_result;

/* NULL or "-" is standard input. The reader must not move, and lives until the pool is freed. */
bool ppm_reader_open(ppm_reader *reader, const char *path, ppm_pool *pool, ppm_error *error);
bool ppm_reader_start(ppm_reader *reader, FILE *file, const char *source, ppm_pool *pool,
                      ppm_error *error);

/* The next record that the header declares; callers pass over those they do not know. After a
   failure the record is spoilt, so read into a spare one to keep the last good frame. */
ppm_read_result ppm_reader_next(ppm_reader *reader, ppm_record *record, ppm_error *error);

bool ppm_record_is(const ppm_record *record, const char *name);
/* NULL if the record has no such column. */
double *ppm_record_column(const ppm_record *record, const char *name);
void ppm_record_free(ppm_record *record);

#endif
