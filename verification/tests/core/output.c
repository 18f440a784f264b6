#include "files/output.h"
#include "files/text.h"
#include "support.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static ppm_output output;

static const char *content(const char *path) {
    ppm_error absent;
    return ppm_text_read(path, 1 << 20, &pool, &absent);
}

static void start_writing(const char *path) {
    ck_assert(ppm_output_open(&output, path, PPM_TEXT, &error));
    fputs("new", output.file);
}

START_TEST(a_file_is_replaced_only_when_whole_and_keeps_its_mode) {
    write_text("out", "old");
    ck_assert_int_eq(chmod("out", 0640), 0);
    start_writing("out");
    ck_assert(ppm_output_flush(&output, &error));
    ck_assert_pstr_eq(content("out"), "old");
    ck_assert(ppm_output_close(&output, true, &error));
    ck_assert_pstr_eq(content("out"), "new");
    struct stat status;
    ck_assert(stat("out", &status) == 0 && (status.st_mode & 0777) == 0640);
    ck_assert_ptr_null(content("out.partial"));
}
END_TEST

START_TEST(a_failure_keeps_the_old_file) {
    write_text("out", "old");
    start_writing("out");
    ck_assert(!ppm_output_close(&output, false, &error));
    ck_assert_pstr_eq(content("out"), "old");
    ck_assert_ptr_null(content("out.partial"));
}
END_TEST

START_TEST(a_kept_partial_file_is_named_and_never_reused) {
    write_text("out.partial", "an earlier run");
    start_writing("out");
    ppm_error_set(&error, PPM_FAILED, "it broke");
    ppm_output_keep_partial(&output, &error);
    expect_error(PPM_FAILED, "it broke (the output so far is in out.partial.2)");
    ck_assert_pstr_eq(content("out.partial"), "an earlier run");
    ck_assert_pstr_eq(content("out.partial.2"), "new");
}
END_TEST

START_TEST(a_link_is_written_through) {
    write_text("target", "old");
    ck_assert_int_eq(symlink("target", "link"), 0);
    start_writing("link");
    ck_assert(ppm_output_close(&output, true, &error));
    ck_assert_pstr_eq(content("target"), "new");
}
END_TEST

START_TEST(a_write_that_fails_halfway_keeps_the_old_file) {
    write_text("out", "old");
    start_writing("out");
    struct rlimit before;
    ck_assert(getrlimit(RLIMIT_FSIZE, &before) == 0 && signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    const bool limited = setrlimit(RLIMIT_FSIZE, &(struct rlimit){2, before.rlim_max}) == 0;
    const bool closed = ppm_output_close(&output, true, &error);
    ck_assert(setrlimit(RLIMIT_FSIZE, &before) == 0 && limited && !closed);
    expect_error(PPM_FAILED, "cannot write out: File too large");
    ck_assert_pstr_eq(content("out"), "old");
}
END_TEST

START_TEST(a_full_device_is_an_error) {
    start_writing("/dev/full");
    ck_assert(!ppm_output_close(&output, true, &error));
    expect_error(PPM_FAILED, "cannot write /dev/full: No space left");
}
END_TEST

START_TEST(a_bad_path_is_an_error) {
    ck_assert(!ppm_output_open(&output, "absent/out", PPM_TEXT, &error));
    expect_error(PPM_FAILED, "cannot write absent/out: No such file");
    ck_assert(!ppm_output_open(&output, ".", PPM_TEXT, &error));
    expect_error(PPM_FAILED, "Is a directory");
    ck_assert(!ppm_output_open(&output, "", PPM_TEXT, &error));
    expect_error(PPM_BAD_INPUT, "empty");
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, a_file_is_replaced_only_when_whole_and_keeps_its_mode);
    tcase_add_test(tests, a_failure_keeps_the_old_file);
    tcase_add_test(tests, a_kept_partial_file_is_named_and_never_reused);
    tcase_add_test(tests, a_link_is_written_through);
    tcase_add_test(tests, a_write_that_fails_halfway_keeps_the_old_file);
    if (access("/dev/full", W_OK) == 0)
        tcase_add_test(tests, a_full_device_is_an_error);
    tcase_add_test(tests, a_bad_path_is_an_error);
}
