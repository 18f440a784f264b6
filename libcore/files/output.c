#include "files/output.h"

#include "files/text.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool cannot_write(const ppm_output *output, ppm_error *error) {
    return PPM_FAIL(error, "cannot write %s: %s; check the folder, its permissions and free space",
                    output->path, errno ? strerror(errno) : "write error");
}

/* An earlier partial file may hold the only copy of a stopped run, so it is never reused. */
static FILE *create_partial(ppm_output *output) {
    FILE *file = NULL;
    errno = EEXIST;
    for (int32_t attempt = 1; !file && errno == EEXIST; attempt++) {
        snprintf(output->partial, sizeof output->partial,
                 attempt == 1 ? "%s.partial" : "%s.partial.%d", output->path, attempt);
        file = fopen(output->partial, "wbx");
    }
    return file;
}

static FILE *open_path(ppm_output *output) {
    struct stat old;
    if (stat(output->path, &old) != 0)
        return create_partial(output);
    if (!S_ISREG(old.st_mode))
        return fopen(output->path, "wb");
    if (access(output->path, W_OK) != 0)
        return NULL;
    struct stat link;
    char *target = lstat(output->path, &link) == 0 && S_ISLNK(link.st_mode)
                       ? realpath(output->path, NULL)
                       : NULL;
    if (target)
        snprintf(output->path, sizeof output->path, "%s", target);
    free(target);
    FILE *file = create_partial(output);
    if (file)
        fchmod(fileno(file), old.st_mode & 0777);
    return file;
}

bool ppm_output_open(ppm_output *output, const char *path, ppm_content content, ppm_error *error) {
    *output = (ppm_output){0};
    const bool standard = ppm_is_standard_stream(path) || strcmp(path, "/dev/stdout") == 0;
    if (!standard && (!*path || strlen(path) >= sizeof output->path))
        return PPM_REFUSE(error, "the output path is empty or too long; give another");
    snprintf(output->path, sizeof output->path, "%s", standard ? "standard output" : path);
    output->file = standard ? stdout : open_path(output);
    if (!output->file)
        return cannot_write(output, error);
    if (content == PPM_BINARY && isatty(fileno(output->file))) {
        ppm_error_set(error, PPM_BAD_INPUT,
                      "will not write binary data to a terminal; pipe it, or give -o FILE");
        return ppm_output_close(output, false, error);
    }
    return true;
}

bool ppm_output_flush(ppm_output *output, ppm_error *error) {
    return (fflush(output->file) == 0 && !ferror(output->file)) || cannot_write(output, error);
}

static bool release(ppm_output *output) {
    FILE *file = output->file;
    output->file = NULL;
    return file == stdout ? fflush(file) == 0 : fclose(file) == 0;
}

bool ppm_output_close(ppm_output *output, bool whole, ppm_error *error) {
    if (!output->file)
        return whole;
    whole = whole && ppm_output_flush(output, error);
    if (whole && output->partial[0] && fsync(fileno(output->file)) != 0 && errno != EINVAL)
        whole = cannot_write(output, error);
    if (!release(output) && whole)
        whole = cannot_write(output, error);
    if (whole && output->partial[0] && rename(output->partial, output->path) != 0)
        whole = cannot_write(output, error);
    if (!whole && output->partial[0])
        remove(output->partial);
    return whole;
}

void ppm_output_keep_partial(ppm_output *output, ppm_error *error) {
    if (!output->file)
        return;
    release(output);
    const ppm_error cause = *error;
    if (output->partial[0])
        ppm_error_set(error, cause.status, "%s (the output so far is in %s)", cause.message,
                      output->partial);
}
