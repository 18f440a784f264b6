#include "files/stream.h"
#include "files/stream_wire.h"

#include <float.h>
#include <math.h>
#include <zlib.h>

static void put_bytes(ppm_writer *writer, const void *bytes, size_t size) {
    writer->checksum = (uint32_t)crc32_z(writer->checksum, bytes, size);
    fwrite(bytes, 1, size, writer->output->file);
}

static void put_integer(ppm_writer *writer, uint64_t value, size_t size) {
    uint8_t bytes[8];
    wire_store(bytes, value, size);
    put_bytes(writer, bytes, size);
}

static void put_checksum(ppm_writer *writer) {
    put_integer(writer, writer->checksum, 4);
    writer->checksum = 0;
}

static void put_head(ppm_writer *writer, const char *record, uint64_t size) {
    char name[WIRE_NAME_SIZE] = {0};
    memcpy(name, record, strnlen(record, sizeof name));
    writer->checksum = 0;
    put_bytes(writer, name, sizeof name);
    put_integer(writer, size, 8);
    put_checksum(writer);
}

static bool put_text_record(ppm_writer *writer, const char *record, const char *text,
                            ppm_error *error) {
    put_head(writer, record, strlen(text));
    put_bytes(writer, text, strlen(text));
    put_checksum(writer);
    return ppm_output_flush(writer->output, error);
}

bool ppm_writer_open(ppm_writer *writer, ppm_output *output, const ppm_header *header,
                     ppm_error *error) {
    *writer = (ppm_writer){.output = output, .header = header};
    const char *text = ppm_header_format(header, error);
    if (!text)
        return false;
    put_bytes(writer, WIRE_MAGIC, WIRE_MAGIC_SIZE);
    put_integer(writer, PPM_STREAM_VERSION, 4);
    return put_text_record(writer, "header", text, error);
}

static size_t next_column(const ppm_writer *writer, size_t column) {
    while (column < writer->header->column_count &&
           strcmp(writer->header->columns[column].record, writer->record) != 0)
        column++;
    return column;
}

void ppm_writer_begin(ppm_writer *writer, const char *record, double time, size_t rows) {
    *writer = (ppm_writer){
        .output = writer->output, .header = writer->header, .record = record, .rows = rows};
    writer->not_finite = !isfinite(time);
    writer->column = next_column(writer, 0);
    uint64_t size = WIRE_PREFIX_SIZE;
    for (size_t c = writer->column; c < writer->header->column_count;
         c = next_column(writer, c + 1))
        size += rows * wire_size(writer->header->columns[c].type);
    put_head(writer, record, size);
    put_integer(writer, rows, 8);
    put_integer(writer, (wire_double){time}.bits, 8);
}

static void put_chunk(ppm_writer *writer, const char *type_name, const double *values,
                      size_t count) {
    static const double ranges[][2] = {
        [WIRE_F64] = {-DBL_MAX, DBL_MAX}, [WIRE_F32] = {-(double)FLT_MAX, (double)FLT_MAX},
        [WIRE_I64] = {-0x1p62, 0x1p62},   [WIRE_I32] = {INT32_MIN, INT32_MAX},
        [WIRE_U8] = {0, UINT8_MAX},       [WIRE_UNKNOWN] = {0, 0}};
    const wire_type type = wire_type_of(type_name);
    const size_t size = wire_size(type_name);
    uint8_t bytes[8 * WIRE_CHUNK];
    for (size_t i = 0; i < count; i++) {
        writer->not_finite |= !(values[i] >= ranges[type][0] && values[i] <= ranges[type][1]);
        uint64_t bits = (wire_double){values[i]}.bits;
        if (type == WIRE_F32)
            bits = (wire_float){(float)values[i]}.bits;
        else if (type != WIRE_F64)
            bits = (uint64_t)llround(values[i]);
        wire_store(bytes + i * size, bits, 8); /* the next value overwrites the excess */
    }
    put_bytes(writer, bytes, count * size);
}

void ppm_writer_put(ppm_writer *writer, const double *values, size_t count) {
    while (count > 0 && writer->column < writer->header->column_count) {
        size_t chunk = count < WIRE_CHUNK ? count : WIRE_CHUNK;
        if (chunk > writer->rows - writer->rows_put)
            chunk = writer->rows - writer->rows_put;
        put_chunk(writer, writer->header->columns[writer->column].type, values, chunk);
        values += chunk;
        count -= chunk;
        writer->rows_put += chunk;
        if (writer->rows_put == writer->rows) {
            writer->rows_put = 0;
            writer->column = next_column(writer, writer->column + 1);
        }
    }
    writer->not_finite |= count > 0; /* more values than the header has columns for */
}

bool ppm_writer_end(ppm_writer *writer, ppm_error *error) {
    /* Left without its checksum, a bad record reads as the place where the stream was cut. */
    if (writer->not_finite || (writer->rows > 0 && writer->column < writer->header->column_count))
        return PPM_FAIL(
            error,
            "a value of the %s record is missing, not finite or out of range; check the case "
            "for extreme values",
            writer->record);
    put_checksum(writer);
    return ppm_output_flush(writer->output, error);
}

bool ppm_writer_finish(ppm_writer *writer, ppm_error *error) {
    return put_text_record(writer, "end", "", error);
}
