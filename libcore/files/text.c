#include "files/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool ppm_is_standard_stream(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

const char *ppm_input_name(const char *path) {
    return ppm_is_standard_stream(path) ? "standard input" : path;
}

static void close_file(void *file) {
    fclose(file);
}

FILE *ppm_input_open(const char *path, ppm_pool *pool, ppm_error *error) {
    if (ppm_is_standard_stream(path))
        return stdin;
    FILE *file = fopen(path, "rb");
    if (!file)
        ppm_error_set(error, PPM_BAD_INPUT, "%s: %s; check the path", path, strerror(errno));
    return file && ppm_pool_adopt(pool, file, close_file, error) ? file : NULL;
}

/* By the byte-order mark or, without one, by the zero byte in a first ASCII letter. */
static const char *encoding_of(const uint8_t *b, size_t size) {
    if (size >= 4 && memcmp(b, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (size >= 4 && memcmp(b, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if (size >= 2 && ((b[0] == 0xff && b[1] == 0xfe) || (b[0] && !b[1])))
        return "UTF-16LE";
    if (size >= 2 && ((b[0] == 0xfe && b[1] == 0xff) || (!b[0] && b[1])))
        return "UTF-16BE";
    return "UTF-8";
}

static void normalize(char *text) {
    char *to = text;
    for (const char *c = text; *c; c++)
        if (*c == '\xef' && c[1] == '\xbb' && c[2] == '\xbf') {
            c += 2;
        } else if (*c == '\xc2' && c[1] == '\xa0') {
            *to++ = ' ';
            c++;
        } else if (*c == '\r') {
            c += strspn(c, "\r") > 1 && c[2] == '\n'; /* CR CR LF, from a doubled conversion */
            c += c[1] == '\n';
            *to++ = '\n';
        } else if (*c != '\x1a' || c[1]) { /* DOS may end a file with Ctrl-Z */
            *to++ = *c;
        }
    *to = '\0';
}

static size_t count_lines(const char *text) {
    size_t lines = 1;
    for (; *text; text++)
        lines += *text == '\n';
    return lines;
}

char *ppm_text_decode(const char *name, const void *bytes, size_t size, ppm_pool *pool,
                      ppm_error *error) {
    const char *encoding = encoding_of(bytes, size);
    size_t room = strcmp(encoding, "UTF-8") == 0 ? size : 2 * size;
    char *text = PPM_NEW(pool, char, room + 1, error);
    if (!text)
        return NULL;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        ppm_error_set(error, PPM_BAD_INPUT, "%s: cannot decode %s; save as UTF-8", name, encoding);
        return NULL;
    }
    char *from = NULL, *to = text;
    memcpy(&from, &bytes, sizeof from); /* iconv's input is not const, though it only reads */
    iconv(converter, &from, &size, &to, &room);
    iconv_close(converter);
    const bool whole = size == 0 && strlen(text) == (size_t)(to - text);
    normalize(text);
    if (!whole)
        ppm_error_set(error, PPM_BAD_INPUT,
                      "%s:%zu: not %s text (a legacy code page, or binary); save it as UTF-8", name,
                      count_lines(text), encoding);
    return whole ? text : NULL;
}

static bool refuse_size(size_t most_bytes, ppm_error *error) {
    return PPM_REFUSE(error, "larger than the limit of %zu MiB; is it the right file?",
                      most_bytes >> 20);
}

static bool read_all(FILE *file, size_t most_bytes, char **bytes, size_t *size, ppm_error *error) {
    struct stat status;
    if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode) &&
        (uint64_t)status.st_size > most_bytes)
        return refuse_size(most_bytes, error);
    for (size_t capacity = 1 << 16; !feof(file); capacity *= 2) {
        capacity = capacity > most_bytes ? most_bytes + 1 : capacity;
        char *larger = realloc(*bytes, capacity);
        if (!larger)
            return PPM_FAIL(error, "out of memory; use a smaller file");
        *bytes = larger;
        *size += fread(*bytes + *size, 1, capacity - *size, file);
        if (ferror(file))
            return PPM_REFUSE(error, "%s; check the path", strerror(errno));
        if (*size > most_bytes)
            return refuse_size(most_bytes, error);
    }
    return true;
}

char *ppm_text_read(const char *path, size_t most_bytes, ppm_pool *pool, ppm_error *error) {
    ppm_pool scratch = {0};
    FILE *file = ppm_input_open(path, &scratch, error);
    char *bytes = NULL, *text = NULL;
    size_t size = 0;
    if (file && read_all(file, most_bytes, &bytes, &size, error))
        text = ppm_text_decode(ppm_input_name(path), bytes ? bytes : "", size, pool, error);
    else if (file)
        ppm_error_locate(error, "%s", ppm_input_name(path));
    free(bytes);
    ppm_pool_free(&scratch);
    return text;
}

char *ppm_text_next_line(char **cursor) {
    char *line = *cursor;
    if (!*line)
        return NULL;
    *cursor += strcspn(line, "\n");
    if (**cursor)
        *(*cursor)++ = '\0';
    return line;
}
