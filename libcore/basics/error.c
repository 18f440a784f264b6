#include "basics/error.h"

#include <stdarg.h>
#include <stdio.h>

void ppm_error_set(ppm_error *error, ppm_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    /* Quoted input must not break the line or steer the terminal. */
    for (char *c = error->message; *c; c++)
        if ((unsigned char)*c < ' ' || *c == '\x7f')
            *c = ' ';
}

void ppm_error_locate(ppm_error *error, const char *format, ...) {
    char place[sizeof error->message / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    const ppm_error cause = *error;
    ppm_error_set(error, cause.status, "%s: %s", place, cause.message);
}
