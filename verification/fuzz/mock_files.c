#include "mock_files.h"

#include <errno.h>
#include <string.h>

enum { MOST_FILES = 4 };

static struct {
    const char *name;
    char bytes[1 << 16];
    size_t size;
} files[MOST_FILES];

void mock_file(const char *name, const void *bytes, size_t size) {
    size_t i = 0;
    while (i + 1 < MOST_FILES && files[i].name && strcmp(files[i].name, name) != 0)
        i++;
    files[i].name = name;
    files[i].size = size < sizeof files[i].bytes ? size : sizeof files[i].bytes;
    memcpy(files[i].bytes, bytes, files[i].size);
}

FILE *mock_fopen(const char *path, const char *mode) {
    for (size_t i = 0; i < MOST_FILES && files[i].name; i++)
        if (mode[0] == 'r' && strcmp(path, files[i].name) == 0)
            return fmemopen(files[i].bytes, files[i].size, "r");
    errno = ENOENT;
    return NULL;
}
