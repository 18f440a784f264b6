#include "files/table_cells.h"

#include "basics/units.h"
#include "basics/words.h"

#include <stdio.h>
#include <string.h>

bool ppm_line_is_blank(const char *line) {
    return line[strspn(line, " \t,;|\"")] == '\0';
}

/* A spreadsheet writes #DIV/0!, #NAME?, #N/A or #### in place of a value. */
static bool is_failed_cell(const char *cell) {
    const char *end = cell + strspn(cell, "#/0ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const size_t length = (size_t)(end - cell);
    const bool flagged = length > 3 && (*end == '!' || *end == '?');
    const char *next = end + flagged + (end[flagged] == '"');
    const bool separated = strspn(next, "\t;|,") > 0;
    if (flagged || strncmp(cell, "#N/A", 4) == 0)
        return !*next || separated || ppm_starts_with_number(next);
    return length > 2 && separated && ppm_starts_with_number(next + 1 + (next[1] == '"'));
}

size_t ppm_line_comment_mark(const char *line) {
    const size_t indent = strspn(line, " \t\"");
    return line[indent] == '#' && !is_failed_cell(line + indent)
               ? indent + strspn(line + indent, "# \t")
               : 0;
}

char ppm_line_separator(const char *line) {
    for (const char *candidate = "\t;|,"; *candidate; candidate++) {
        bool quoted = false;
        for (const char *c = line + strspn(line, " \t"); *c; c++) {
            quoted ^= *c == '"';
            if (!quoted && *c == *candidate && (*c != '\t' || c[strspn(c, " \t")]))
                return *candidate;
        }
    }
    return ' ';
}

/* Between spaces, "x [mm]" is one cell but "[mm] [mm]" is two. */
static bool ends_cell(const char *cell, const char *c, char separator) {
    if (separator != ' ')
        return *c == separator;
    const bool unit_follows = *c == ' ' && (c[1] == '[' || c[1] == '(') && !strchr("[(", *cell);
    return (*c == ' ' || *c == '\t') && !unit_follows;
}

char *ppm_line_next_cell(char **cursor, char separator) {
    if (!*cursor)
        return NULL;
    char *const cell = *cursor + strspn(*cursor, separator == '\t' ? " " : " \t");
    if (separator == ' ' && !*cell)
        return NULL;
    char *from = cell, *to = cell;
    for (bool quoted = false; *from && (quoted || !ends_cell(cell, from, separator)); from++)
        if (*from != '"')
            *to++ = *from;
        else if (quoted && from[1] == '"')
            *to++ = *from++;
        else
            quoted = !quoted;
    *cursor = *from ? from + 1 : NULL;
    *to = '\0';
    return ppm_trim(cell);
}

char *ppm_cell_unbracket(char *cell) {
    const size_t length = strlen(cell);
    if (length < 2 || !strchr("[(", cell[0]) || !strchr("])", cell[length - 1]))
        return cell;
    cell[length - 1] = '\0';
    return ppm_trim(cell + 1);
}

/* A title's date or time of day is no number. */
static bool is_number(const char *cell) {
    const size_t digits = strspn(cell, "0123456789.");
    const bool dated = digits > 0 && cell[digits] && strchr(":-/", cell[digits]) &&
                       strspn(cell + digits + 1, "0123456789") > 0;
    return ppm_starts_with_number(cell) && !dated;
}

ppm_census ppm_line_census(const char *line, char separator) {
    char copy[1 << 16];
    snprintf(copy, sizeof copy, "%s", line);
    ppm_census found = {0};
    char *cursor = copy;
    size_t index = 0;
    for (char *cell; (cell = ppm_line_next_cell(&cursor, separator));) {
        index++;
        if (!*cell)
            continue;
        found.width = index;
        found.has_x |= strchr("xX", *cell) && strcspn(cell, " [(") == 1;
        *(is_number(cell) ? &found.numbers : &found.words) += 1;
        found.units += ppm_is_unit(ppm_cell_unbracket(cell));
    }
    return found;
}
