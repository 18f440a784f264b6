/* The library returns errors and the tool decides: a function that can fail returns false (or
   NULL) and leaves one line in a ppm_error, naming the place, the cause and the remedy. */
#ifndef PPM_ERROR_H
#define PPM_ERROR_H

#include <stdbool.h>

#define PPM_PRINTF(format_index) __attribute__((format(printf, (format_index), (format_index) + 1)))
#define PPM_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* The values are the tools' exit statuses. */
typedef enum { PPM_OK = 0, PPM_FAILED = 1, PPM_BAD_INPUT = 2 } ppm_status;

typedef struct {
    ppm_status status;
    char message[1024];
} ppm_error;

void ppm_error_set(ppm_error *error, ppm_status status, const char *format, ...) PPM_PRINTF(3);

/* Puts "PLACE: " before the message. */
void ppm_error_locate(ppm_error *error, const char *format, ...) PPM_PRINTF(2);

/* For `return PPM_FAIL(...)`. Macros, so that static analysis sees the false. */
#define PPM_FAIL(error, ...) (ppm_error_set((error), PPM_FAILED, __VA_ARGS__), false)
#define PPM_REFUSE(error, ...) (ppm_error_set((error), PPM_BAD_INPUT, __VA_ARGS__), false)
#define PPM_FAIL_AT(error, ...) (ppm_error_locate((error), __VA_ARGS__), false)

#endif
