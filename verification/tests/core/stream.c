#include "files/stream.h"
#include "basics/random.h"
#include "support.h"

#include <math.h>
#include <zlib.h>

enum { COLUMNS = 5 };
static const ppm_column columns[COLUMNS] = {{"frame", "a", "f64", "m"},
                                            {"frame", "b", "f32", "Pa"},
                                            {"frame", "c", "i64", "1"},
                                            {"frame", "d", "i32", "1"},
                                            {"frame", "e", "u8", "1"}};
static const char note[] = "tab\t, line\n, slash \\n and é";

/* A value that the column's type holds exactly. */
static double value_at(size_t column, size_t row) {
    const double r = ppm_random(column, row) - 0.5;
    return (double[]){1 / r, (double)(float)r, round(r * 0x1p53), round(r * 4e9),
                      floor(256 * (r + 0.5))}[column];
}

static void open_writer(ppm_writer *writer, ppm_output *output, ppm_header *header) {
    *header = (ppm_header){.pool = &pool};
    ck_assert(ppm_header_add(header, "note", note, &error));
    ck_assert(ppm_header_add_numbers(header, "pair", (double[]){0.1, 1. / 3}, 2, &error));
    for (size_t c = 0; c < COLUMNS; c++)
        ck_assert(ppm_header_add_column(header, columns[c], &error));
    ck_assert(ppm_output_open(output, "s.ppc", PPM_BINARY, &error));
    ck_assert(ppm_writer_open(writer, output, header, &error));
}

/* Two frames, put in pieces that straddle the columns. */
static void write_stream(size_t rows) {
    ppm_header header;
    ppm_output output;
    ppm_writer writer;
    open_writer(&writer, &output, &header);
    double *values = PPM_NEW(&pool, double, COLUMNS *rows, &error);
    for (size_t i = 0; i < COLUMNS * rows; i++)
        values[i] = value_at(i / rows, i % rows);
    for (size_t frame = 0; frame < 2; frame++) {
        ppm_writer_begin(&writer, "frame", 0.1 * (double)frame, rows);
        const size_t first = frame * rows * 3 / 2;
        ppm_writer_put(&writer, values, first);
        ppm_writer_put(&writer, values + first, COLUMNS * rows - first);
        ck_assert(ppm_writer_end(&writer, &error));
    }
    ck_assert(ppm_output_close(&output, ppm_writer_finish(&writer, &error), &error));
}

static const size_t row_counts[] = {0, 1, 4096, 9001};

START_TEST(a_stream_reads_back_exactly) {
    const size_t rows = row_counts[_i];
    write_stream(rows);
    ppm_reader reader;
    ppm_record record = {0};
    double pair[2];
    ck_assert(ppm_reader_open(&reader, "s.ppc", &pool, &error));
    ck_assert_str_eq(ppm_header_get(&reader.header, "note"), note);
    ck_assert(ppm_attribute_numbers(ppm_header_get(&reader.header, "pair"), pair, 2));
    ck_assert(pair[1] == 1. / 3 && !ppm_attribute_numbers("1 2 3", pair, 2));
    for (size_t frame = 0; frame < 2; frame++) {
        ck_assert_int_eq(ppm_reader_next(&reader, &record, &error), PPM_READ_RECORD);
        ck_assert(record.rows == rows && record.time == 0.1 * (double)frame);
        size_t wrong = 0;
        for (size_t i = 0; i < COLUMNS * rows; i++)
            wrong += ppm_record_column(&record, columns[i / rows].name)[i % rows] !=
                     value_at(i / rows, i % rows);
        ck_assert_uint_eq(wrong, 0);
    }
    ck_assert_int_eq(ppm_reader_next(&reader, &record, &error), PPM_READ_END);
    ppm_record_free(&record);
}
END_TEST

static uint8_t bytes[1024];

static size_t load_small_stream(void) {
    write_stream(2);
    FILE *file = fopen("s.ppc", "rb");
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    return size;
}

/* Whether the first `size` bytes read to a clean end. Sums the column "a". */
static bool reads_whole(size_t size, bool *cut, double *sum) {
    FILE *file = fmemopen(bytes, size, "r");
    ppm_reader reader;
    ppm_record record = {0};
    ppm_read_result result = PPM_READ_FAILED;
    if (ppm_reader_start(&reader, file, "s.ppc", &pool, &error))
        while ((result = ppm_reader_next(&reader, &record, &error)) == PPM_READ_RECORD)
            for (size_t row = 0; sum && row < record.rows; row++)
                *sum += ppm_record_column(&record, "a")[row];
    *cut = reader.cut;
    ppm_record_free(&record);
    fclose(file);
    return result == PPM_READ_END;
}

START_TEST(every_truncation_is_found_and_called_a_cut) {
    const size_t size = load_small_stream();
    bool cut = false;
    for (size_t kept = 0; kept < size; kept++)
        ck_assert_msg(!reads_whole(kept, &cut, NULL) && cut, "cut at %zu", kept);
    ck_assert(reads_whole(size, &cut, NULL) && !reads_whole(size + 1, &cut, NULL));
    expect_error(PPM_FAILED, "data after the end");
}
END_TEST

START_TEST(every_flipped_bit_is_found_and_not_called_a_cut) {
    const size_t size = load_small_stream();
    for (size_t bit = 0; bit < 8 * size; bit++) {
        bool cut = false;
        bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
        ck_assert_msg(!reads_whole(size, &cut, NULL) && !cut, "bit %zu", bit);
        bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
    }
}
END_TEST

static size_t append(size_t at, uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++)
        bytes[at++] = (uint8_t)(value >> 8 * i);
    return at;
}

/* From the words of ppm-stream(5), without the library's writer. */
static size_t append_record(size_t at, const char *name, const char *payload, size_t size) {
    memset(bytes + at, 0, 8);
    memcpy(bytes + at, name, strnlen(name, 8));
    append(at + 8, size, 8);
    at = append(at + 16, crc32_z(0, bytes + at, 16), 4);
    memcpy(bytes + at, payload, size);
    return append(at + size, crc32_z(0, bytes + at, size), 4);
}

START_TEST(a_later_writers_records_and_fields_are_skipped) {
    static const char header[] = "novelty\tyes\n"
                                 "field\tframe\tnew\tf16\t1\n"
                                 "field\tframe\ta\ti32\t1\ta further cell\n";
    static const char frame[] = "\2\0\0\0\0\0\0\0"
                                "\0\0\0\0\0\0\xf0\x3f"
                                "????"
                                "\x2c\1\0\0\xfe\xff\xff\xff";
    size_t size = append(append(0, UINT64_C(0x0a1a0a0d43505089), 8), 1, 4);
    size = append_record(size, "header", header, sizeof header - 1);
    size = append_record(size, "newkind8", "anything", 8);
    size = append_record(size, "frame", frame, sizeof frame - 1);
    size = append_record(size, "end", "", 0);
    bool cut = false;
    double sum = 0;
    ck_assert_msg(reads_whole(size, &cut, &sum), "%s", error.message);
    ck_assert_double_eq(sum, 300 - 2);
}
END_TEST

static const struct {
    double time, values[COLUMNS + 1];
    size_t count;
} bad_records[] = {{0, {NAN}, COLUMNS}, {0, {0, 1e39}, COLUMNS}, {0, {0, 0, 0, 0, 256}, COLUMNS},
                   {NAN, {0}, COLUMNS}, {0, {0}, COLUMNS - 1},   {0, {0}, COLUMNS + 1}};

START_TEST(a_record_that_would_not_read_back_is_not_written) {
    ppm_header header;
    ppm_output output;
    ppm_writer writer;
    open_writer(&writer, &output, &header);
    ppm_writer_begin(&writer, "frame", bad_records[_i].time, 1);
    ppm_writer_put(&writer, bad_records[_i].values, bad_records[_i].count);
    ck_assert(!ppm_output_close(&output, ppm_writer_end(&writer, &error), &error));
    expect_error(PPM_FAILED, "a value of the frame record");
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    ADD_LOOP(tests, a_stream_reads_back_exactly, row_counts);
    tcase_add_test(tests, every_truncation_is_found_and_called_a_cut);
    tcase_add_test(tests, every_flipped_bit_is_found_and_not_called_a_cut);
    tcase_add_test(tests, a_later_writers_records_and_fields_are_skipped);
    ADD_LOOP(tests, a_record_that_would_not_read_back_is_not_written, bad_records);
}
