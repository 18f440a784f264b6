/* A stream, as given and then with its checksums made right, so that mutations get past them. */
#include "files/stream.h"
#include "files/stream_wire.h"
#include "target.h"

#include <math.h>
#include <zlib.h>

static void seal(uint8_t *bytes, size_t size) {
    wire_store(bytes + size, crc32_z(0, bytes, size), 4);
}

static void seal_records(uint8_t *bytes, size_t size) {
    enum { HEAD = WIRE_NAME_SIZE + 8, FRAMING = HEAD + 4 + 4 };
    for (size_t at = WIRE_MAGIC_SIZE + 4; at + FRAMING <= size;) {
        const uint64_t length = wire_load(bytes + at + WIRE_NAME_SIZE, 8);
        seal(bytes + at, HEAD);
        if (length > size - at - FRAMING)
            return;
        seal(bytes + at + HEAD + 4, length);
        at += length + FRAMING;
    }
}

static void check_record(const ppm_record *record) {
    for (size_t c = 0; c < record->header->column_count; c++) {
        const ppm_column *column = &record->header->columns[c];
        if (!ppm_record_is(record, column->record))
            continue;
        const double *values = ppm_record_column(record, column->name);
        require(values != NULL);
        for (size_t row = 0; row < record->rows; row++)
            require(isfinite(values[row]));
    }
}

static void read_stream(uint8_t *bytes, size_t size) {
    ppm_pool pool = {0};
    ppm_error error = {0};
    ppm_reader reader;
    ppm_record record = {0};
    ppm_read_result result = PPM_READ_FAILED;
    FILE *file = fmemopen(bytes, size, "r");
    if (ppm_reader_start(&reader, file, "input", &pool, &error)) {
        double steps[9];
        (void)ppm_attribute_numbers(ppm_header_get(&reader.header, "lattice"), steps, 9);
        while ((result = ppm_reader_next(&reader, &record, &error)) == PPM_READ_RECORD)
            check_record(&record);
    }
    if (result != PPM_READ_END)
        require_cause(&error);
    fclose(file);
    ppm_record_free(&record);
    ppm_pool_free(&pool);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    uint8_t *copy = malloc(size + 1);
    require(copy != NULL);
    memcpy(copy, bytes, size);
    read_stream(copy, size);
    seal_records(copy, size);
    read_stream(copy, size);
    free(copy);
    return 0;
}
