#include "files/field.h"
#include "support.h"

#include <math.h>

static const ppm_key field_keys[] = {
    {"suction", "", PPM_KEY_FIELD, PPM_STRESS, .range = PPM_COMPRESSIVE},
    {"density", "", PPM_KEY_PROFILE, PPM_DENSITY, .range = PPM_POSITIVE},
    {0}};
static const ppm_key keys = {.kind = PPM_KEY_SECTION, .keys = field_keys};
static ppm_field field;

static bool open_field(const char *text) {
    const ppm_node *root = load_case(text, &keys);
    return root && ppm_field_open(&field, root->first, 0, &pool, &error);
}

/* NaN after an error. */
static double at(int64_t id, double time) {
    double value = 0;
    return ppm_field_at(&field, &(ppm_site){id, {1, 2, 3}}, time, &value, &error) ? value : NAN;
}

START_TEST(constants_do_not_vary) {
    ck_assert(ppm_field_open(&field, NULL, 25, &pool, &error) && at(1, 9) == 25);
    ck_assert(open_field("density: 2 t/m3") && at(1, 9) == 2000);
    ck_assert(!field.varies_in_space && !field.varies_in_time);
}
END_TEST

START_TEST(a_history_is_linear_between_pairs_and_held_beyond) {
    ck_assert(open_field("suction: [[1 s, 10 kPa], [3 s, 30 kPa], [4 s, 0]]"));
    ck_assert(field.varies_in_time && !field.varies_in_space);
    const double expected[][2] = {{0, 10e3}, {1, 10e3},   {1.5, 15e3},
                                  {3, 30e3}, {3.5, 15e3}, {9, 0}};
    for (size_t i = 0; i < PPM_COUNT(expected); i++)
        ck_assert_double_eq(at(7, expected[i][0]), expected[i][1]);
}
END_TEST

START_TEST(an_expression_sees_position_time_and_units) {
    ck_assert(open_field("suction: (x + 10*y + 100*z)*kPa − t/ms"));
    ck_assert(field.varies_in_time && field.varies_in_space);
    ck_assert_double_eq_tol(at(1, 2), 321e3 - 2e3, 1e-9);
    ck_assert(open_field("suction: exp(1)*max(t, 2)") && !field.varies_in_space);
    ck_assert_double_eq_tol(at(1, 3), 3 * M_E, 1e-14);
}
END_TEST

START_TEST(a_bad_value_names_its_point_and_time) {
    ck_assert(open_field("suction: x - t") && at(4, 0) == 1 && isnan(at(4, 2)));
    expect_error(PPM_BAD_INPUT, "case.yaml:1: suction: at point 4 (1, 2, 3): at time 2 s: is neg");
    ck_assert(open_field("suction: 1/(x - 1)") && isnan(at(4, 0)));
    expect_error(PPM_BAD_INPUT, "not finite");
    ck_assert(!open_field("density: 1000 + t"));
    expect_error(PPM_BAD_INPUT, "does not change in time");
}
END_TEST

/* The fuzzer's: the first message overran a buffer of muparser's, and the next one crashed. */
START_TEST(a_long_wrong_expression_is_refused_safely) {
    char text[3900] = "suction: x + $";
    memset(text + strlen(text), 'a', sizeof text - strlen(text) - 1);
    ck_assert(!open_field(text));
    expect_error(PPM_BAD_INPUT, "at position 4");
    ck_assert(!open_field("suction: x + * 2"));
    expect_error(PPM_BAD_INPUT, "cannot read");
}
END_TEST

START_TEST(a_table_gives_each_point_its_history) {
    write_text("flow.csv", "ID;Time [h];s [kPa]\n9;1;4,5\n2;0;1\n9;0;0,5\n");
    ck_assert(open_field("suction: {table: flow.csv, column: s}"));
    ck_assert(at(9, 1800) == 2500 && at(9, 1e6) == 4500 && at(2, 1800) == 1000);
    ck_assert(isnan(at(3, 0)));
    expect_error(PPM_BAD_INPUT, "no row with this id");
}
END_TEST

static const char *const bad_tables[][3] = {
    {"suction: {table: in}", "id,suction\n1,5\n1,6\n", "two rows for id 1"},
    {"suction: {table: in}", "id,suction\n1,5\n2,-6\n", "in:3: column suction: is negative"},
    {"suction: {table: in}", "id,sucton\n1,5\n", "the nearest is 'sucton'"},
    {"density: {table: in}", "time,density\n0,5\n", "remove the time column"}};

START_TEST(a_bad_table_is_refused) {
    write_text("in", bad_tables[_i][1]);
    ck_assert(!open_field(bad_tables[_i][0]));
    expect_error(PPM_BAD_INPUT, bad_tables[_i][2]);
}
END_TEST

START_TEST(a_random_field_has_its_mean_and_deviation) {
    enum { POINTS = 40000 };
    ck_assert(open_field("density: {mean: 2000, deviation: 30 %, seed: 5}"));
    double mean = 0, variance = 0;
    for (int64_t id = 1; id <= POINTS; id++) {
        mean += at(id, 0) / POINTS;
        variance += pow(at(id, 0) - 2000, 2) / POINTS;
    }
    ck_assert_double_eq_tol(mean, 2000, 4 * 600 / sqrt(POINTS));
    ck_assert_double_eq_tol(sqrt(variance), 600, 4 * 600 / sqrt(POINTS));
    const double first = at(1, 0);
    ck_assert_double_eq(at(1, 5), first);
    ck_assert(open_field("density: {mean: 2000, deviation: 30 %, seed: 6}") && at(1, 0) != first);
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, constants_do_not_vary);
    tcase_add_test(tests, a_history_is_linear_between_pairs_and_held_beyond);
    tcase_add_test(tests, an_expression_sees_position_time_and_units);
    tcase_add_test(tests, a_bad_value_names_its_point_and_time);
    tcase_add_test(tests, a_long_wrong_expression_is_refused_safely);
    tcase_add_test(tests, a_table_gives_each_point_its_history);
    ADD_LOOP(tests, a_bad_table_is_refused, bad_tables);
    tcase_add_test(tests, a_random_field_has_its_mean_and_deviation);
}
