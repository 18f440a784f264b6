#include "body.h"

#include "setup/schema.h"
#include "tools/ppm-grid/build.h"
#include "tools/ppm-grid/write.h"

#include <stdarg.h>
#include <stdlib.h>

static void free_record(void *record) {
    ppm_record_free(record);
}

static body read_back(char *bytes, size_t size) {
    ppm_reader *reader = PPM_NEW(&pool, ppm_reader, 1, &error);
    ppm_record *record = PPM_NEW(&pool, ppm_record, 1, &error);
    FILE *file = fmemopen(bytes, size, "r");
    ck_assert(ppm_pool_adopt(&pool, record, free_record, &error));
    ck_assert(ppm_reader_start(reader, file, "grid", &pool, &error));
    ck_assert_int_eq(ppm_reader_next(reader, record, &error), PPM_READ_RECORD);
    fclose(file);
    body built = {.count = record->rows,
                  .id = ppm_record_column(record, "id"),
                  .x = ppm_record_column(record, "x"),
                  .y = ppm_record_column(record, "y"),
                  .z = ppm_record_column(record, "z"),
                  .volume = ppm_record_column(record, "volume"),
                  .header = &reader->header,
                  .record = record};
    for (size_t i = 0; i < built.count; i++)
        built.total_volume += built.volume[i];
    return built;
}

body try_body(const char *format, ...) {
    char keys[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(keys, sizeof keys, format, arguments);
    va_end(arguments);
    const ppm_node *root =
        load_case(ppm_pool_format(&pool, &error, "grid: {%s}", keys), &ppm_case_keys);
    cloud points;
    ppm_header header = {.pool = &pool};
    if (!root || !build_cloud(&points, root->first, &pool, &error) ||
        !describe_grid(&points, &header, &error))
        return (body){0};
    char *bytes = NULL;
    size_t size = 0;
    ppm_output output = {.file = open_memstream(&bytes, &size)};
    ck_assert(write_grid(&points, &header, &output, &error));
    fclose(output.file);
    body built = read_back(bytes, size);
    built.remark = points.remark;
    free(bytes);
    return built;
}

body must_build(body built) {
    ck_assert_msg(built.count > 0, "%s", error.message);
    return built;
}

const double *members(body built, const char *set) {
    const double *flags =
        ppm_record_column(built.record, ppm_pool_format(&pool, &error, "set.%s", set));
    ck_assert_msg(flags, "no set %s", set);
    return flags;
}

size_t set_size(body built, const char *set) {
    const double *flags = members(built, set);
    size_t size = 0;
    for (size_t i = 0; i < built.count; i++)
        size += flags[i] == 1;
    return size;
}
