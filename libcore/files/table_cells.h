/* How a line of a table falls into cells. */
#ifndef PPM_TABLE_CELLS_H
#define PPM_TABLE_CELLS_H

#include <stdbool.h>
#include <stddef.h>

bool ppm_line_is_blank(const char *line);

/* How many characters make the line a comment; zero if it is none. */
size_t ppm_line_comment_mark(const char *line);

/* The first of tab, semicolon, bar and comma that stands outside quotes; otherwise a space, which
   stands for any run of spaces and tabs. */
char ppm_line_separator(const char *line);

/* Cuts the next cell out of a line, without its quotes; NULL after the last. */
char *ppm_line_next_cell(char **cursor, char separator);

/* "mm" from "[mm]", "(mm)" or "mm", in place. */
char *ppm_cell_unbracket(char *cell);

typedef struct {
    size_t numbers, words, units;
    size_t width; /* up to the last cell that is not empty */
    bool has_x;   /* a cell "x", as in a header of positions */
} ppm_census;

ppm_census ppm_line_census(const char *line, char separator);

#endif
