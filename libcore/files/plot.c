#include "files/plot.h"

#include "basics/limits.h"
#include "basics/words.h"
#include "files/text.h"

#include <errno.h>
#include <spawn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/wait.h>
#include <unistd.h>

static const char built_in_style[] =
#include "libcore/files/plot_style.inc"
    ;

/* The terminals measure type differently; these sizes all print as 10 points. */
static const struct {
    const char *extension, *terminal;
    double units_per_inch, font_size;
} formats[] = {
    {".png", "pngcairo fontscale 2 linewidth 2 pointscale 2", 200, 10},
    {".svg", "svg background 'white'", 100, 13},
    {".pdf", "pdfcairo", 1, 14},
    {".gif", "gif animate delay 15 loop 0", 100, 10},
};

static bool write_style(FILE *script, ppm_error *error) {
    const char *path = getenv("PPM_STYLE");
    ppm_pool pool = {0};
    const char *own = path && *path ? ppm_text_read(path, PPM_MAX_CASE_BYTES, &pool, error) : "";
    if (own)
        fprintf(script, "%s\n%s\n", built_in_style, own);
    ppm_pool_free(&pool);
    return own || PPM_FAIL_AT(error, "PPM_STYLE");
}

bool ppm_plot_open(ppm_plot *plot, const char *path, double width, double height,
                   ppm_error *error) {
    *plot = (ppm_plot){0};
    const char *extension = strrchr(path, '.');
    size_t f = 0;
    while (f < PPM_COUNT(formats) &&
           strcasecmp(extension ? extension : "", formats[f].extension) != 0)
        f++;
    if (f == PPM_COUNT(formats))
        return PPM_REFUSE(error, "%s: unknown picture format; end it in .png, .svg or .pdf", path);
    plot->script = tmpfile();
    if (!plot->script)
        return PPM_FAIL(error, "cannot make a temporary file: %s; check /tmp", strerror(errno));
    const int32_t decimals = formats[f].units_per_inch > 1 ? 0 : 2;
    fprintf(
        plot->script,
        "set encoding utf8\nppm_font_size = %g\nset terminal %s font 'sans,%g' size %.*f,%.*f\n",
        formats[f].font_size, formats[f].terminal, formats[f].font_size, decimals,
        width * formats[f].units_per_inch, decimals, height * formats[f].units_per_inch);
    return (write_style(plot->script, error) &&
            ppm_output_open(&plot->output, path, PPM_BINARY, error)) ||
           ppm_plot_close(plot, false, error);
}

/* gnuplot's passes for backquotes and macros each track quotes in their own way. Inside double
   quotes with every special sign as an octal escape, none of them finds anything to act on. */
void ppm_plot_quote(FILE *script, const char *text) {
    fputc('"', script);
    bool escaped = false;
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        /* gnuplot would take a digit for part of the escape before it. */
        escaped = strchr("\"'`\\@#$;", *c) || (escaped && *c >= '0' && *c <= '7');
        fprintf(script, escaped ? "\\%03o" : "%c", *c < ' ' || *c == 0x7f ? ' ' : *c);
    }
    fputc('"', script);
}

static bool report_failure(FILE *messages, ppm_error *error) {
    char line[256], last[sizeof line] = "no message";
    rewind(messages);
    while (fgets(line, sizeof line, messages))
        if (*ppm_trim(line))
            snprintf(last, sizeof last, "%s", ppm_trim(line));
    return PPM_FAIL(error, "gnuplot failed (%s); it must be version 5.2 or later, with cairo",
                    last);
}

static bool run_gnuplot(const ppm_plot *plot, FILE *messages, ppm_error *error) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(plot->script), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(plot->output.file), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(messages), STDERR_FILENO);
    char program[] = "gnuplot", no_start_up_file[] = "-d";
    pid_t child = 0;
    const int failure = posix_spawnp(&child, program, &actions, NULL,
                                     (char *[]){program, no_start_up_file, NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (failure)
        return PPM_FAIL(error,
                        "cannot start gnuplot (%s), which draws the pictures; install it "
                        "(gnuplot-nox on Debian), or leave out --plot to get a table",
                        strerror(failure));
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return (WIFEXITED(status) && WEXITSTATUS(status) == 0) || report_failure(messages, error);
}

/* gnuplot ignores failed writes, so it draws into a temporary file that is copied with checks. */
static bool draw(ppm_plot *plot, ppm_error *error) {
    FILE *messages = tmpfile();
    ppm_plot staged = {.script = plot->script, .output.file = tmpfile()};
    bool drawn = (messages && staged.output.file && fflush(plot->script) == 0 &&
                  !ferror(plot->script) && fseek(plot->script, 0, SEEK_SET) == 0) ||
                 PPM_FAIL(error, "cannot write a temporary file: %s; check /tmp", strerror(errno));
    drawn = drawn && run_gnuplot(&staged, messages, error);
    if (drawn)
        rewind(staged.output.file);
    char bytes[4096];
    for (size_t size; drawn && (size = fread(bytes, 1, sizeof bytes, staged.output.file)) > 0;)
        fwrite(bytes, 1, size, plot->output.file);
    if (messages)
        fclose(messages);
    if (staged.output.file)
        fclose(staged.output.file);
    return drawn;
}

bool ppm_plot_close(ppm_plot *plot, bool whole, ppm_error *error) {
    if (!plot->script)
        return whole;
    whole = whole && draw(plot, error);
    fclose(plot->script);
    plot->script = NULL;
    return ppm_output_close(&plot->output, whole, error);
}
