#include "files/table.h"

#include "basics/limits.h"
#include "basics/words.h"
#include "files/text.h"

#include <string.h>
#include <strings.h>

void ppm_table_write_header(FILE *file, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        fprintf(file, "%s%c", names[i], i + 1 < count ? '\t' : '\n');
}

void ppm_table_write_row(FILE *file, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fputs(ppm_format_number(values[i]).text, file);
        fputc(i + 1 < count ? '\t' : '\n', file);
    }
}

static bool is_blank(const char *line) {
    return line[strspn(line, " \t,;|\"")] == '\0';
}

static bool is_comment(const char *line) {
    return line[strspn(line, " \t\"")] == '#';
}

/* The first of tab, semicolon, bar and comma that stands outside quotes; otherwise spaces. */
static char separator_of(const char *line) {
    for (const char *candidate = "\t;|,"; *candidate; candidate++) {
        bool quoted = false;
        for (const char *c = line + strspn(line, " "); *c; c++) {
            quoted ^= *c == '"';
            if (!quoted && *c == *candidate)
                return *candidate;
        }
    }
    return ' ';
}

/* Cuts the next cell out of a line, without its quotes; NULL after the last. */
static char *next_cell(char **cursor, char separator) {
    if (!*cursor)
        return NULL;
    char *const cell = *cursor + strspn(*cursor, " ");
    char *from = cell, *to = cell;
    for (bool quoted = false; *from; from++) {
        const bool unit_follows = separator == ' ' && (from[1] == '[' || from[1] == '(');
        if (*from == separator && !quoted && !unit_follows)
            break;
        if (*from != '"')
            *to++ = *from;
        else if (quoted && from[1] == '"')
            *to++ = *from++;
        else
            quoted = !quoted;
    }
    *cursor = *from ? from + 1 : NULL;
    *to = '\0';
    return ppm_trim(cell);
}

/* Data begin at the first line with a cell that is a number, and no title is. */
static bool is_data(const char *line, const char *header) {
    char copy[1024];
    snprintf(copy, sizeof copy, "%s", line);
    const char separator = separator_of(header ? header : line);
    size_t numbers = 0, words = 0;
    char *cursor = copy;
    for (char *cell; (cell = next_cell(&cursor, separator));) {
        numbers += ppm_starts_with_number(cell);
        words += *cell && !ppm_starts_with_number(cell);
    }
    return numbers > 0 && (header || words == 0);
}

static const char *split_unit(char *name) {
    char *open = name + strcspn(name, "[(");
    const size_t length = strlen(open);
    if (length < 3 || open == name || open[length - 1] != (*open == '[' ? ']' : ')'))
        return NULL;
    *open = open[length - 1] = '\0';
    return ppm_trim(open + 1);
}

static bool read_header(ppm_table *table, char *line, ppm_pool *pool, ppm_error *error) {
    if (is_comment(line))
        line += strcspn(line, "#") + 1;
    if (table->separator == ' ')
        line = ppm_trim(line);
    const size_t most = strlen(line) + 1;
    table->names = PPM_NEW(pool, const char *, most, error);
    table->units = PPM_NEW(pool, const char *, most, error);
    if (!table->names || !table->units)
        return false;
    for (char *name; (name = next_cell(&line, table->separator));) {
        if (table->columns == PPM_MAX_COLUMNS)
            return PPM_REFUSE(error, "more than %d columns; is it a table?", PPM_MAX_COLUMNS);
        table->units[table->columns] = split_unit(name);
        table->names[table->columns++] = ppm_trim(name);
    }
    return true;
}

static bool read_row(ppm_table *table, char *line, char **cells, ppm_error *error) {
    size_t count = 0;
    for (char *cell; (cell = next_cell(&line, table->separator)); count++)
        if (count < table->columns)
            cells[count] = cell;
        else if (*cell)
            return PPM_REFUSE(error, "more cells than the header's %zu%s", table->columns,
                              table->separator == ','
                                  ? "; with decimal commas, separate the cells by semicolons"
                                  : "; name every column");
    static char nothing[1];
    for (; count < table->columns && !*table->names[count]; count++)
        cells[count] = nothing;
    return count >= table->columns ||
           PPM_REFUSE(error, "%zu cells under a header of %zu; fill the row or remove it", count,
                      table->columns);
}

static bool add_row(ppm_table *table, char *line, size_t number, ppm_pool *pool, ppm_error *error) {
    table->cells =
        ppm_pool_grow(pool, table->cells, table->rows, table->columns * sizeof(char *), error);
    table->lines = ppm_pool_grow(pool, table->lines, table->rows, sizeof(size_t), error);
    if (!table->cells || !table->lines ||
        !read_row(table, line, table->cells + table->rows * table->columns, error))
        return false;
    table->lines[table->rows++] = number;
    return true;
}

bool ppm_table_parse(const char *source, char *text, ppm_pool *pool, ppm_table *table,
                     ppm_error *error) {
    *table = (ppm_table){.source = source};
    char *header = NULL, *comment = NULL;
    size_t number = 0;
    for (char *line; (line = ppm_text_next_line(&text));) {
        number++;
        if (is_comment(line))
            comment = line;
        if (is_blank(line) || is_comment(line))
            continue;
        if (!table->names && !is_data(line, header ? header : comment)) {
            header = line; /* the last line of words before the data; earlier ones are titles */
            continue;
        }
        if (!table->names) {
            header = header ? header : comment;
            if (!header)
                return PPM_REFUSE(error, "%s:%zu: no header above the data; name the columns",
                                  source, number);
            table->separator = separator_of(header);
        }
        if ((!table->names && !read_header(table, header, pool, error)) ||
            !add_row(table, table->separator == ' ' ? ppm_trim(line) : line, number, pool, error))
            return PPM_FAIL_AT(error, "%s:%zu", source, number);
    }
    return table->rows > 0 ||
           PPM_REFUSE(error, "%s: no rows of numbers; give a header line and data", source);
}

bool ppm_table_read(const char *path, ppm_pool *pool, ppm_table *table, ppm_error *error) {
    char *text = ppm_text_read(path, PPM_MAX_TEXT_BYTES, pool, error);
    return text && ppm_table_parse(ppm_input_name(path), text, pool, table, error);
}

static size_t find_from(const ppm_table *table, const char *name, size_t column) {
    while (column < table->columns && strcasecmp(table->names[column], name) != 0)
        column++;
    return column;
}

size_t ppm_table_find(const ppm_table *table, const char *name) {
    return find_from(table, name, 0);
}

/* Whether the mark in "1,234" or "1.234" could be grouping thousands. */
static bool could_group(const char *cell, const char *mark) {
    const char *first = cell + strcspn(cell, "0123456789");
    return mark > first && mark - first <= 3 && *first != '0' &&
           strspn(mark + 1, "0123456789") == 3 && !strpbrk(mark, "eEdD");
}

/* The decimal mark that the table's own cells prove, or zero if they prove none or both. */
static char proven_mark(const ppm_table *table) {
    bool comma = false, point = false;
    for (size_t i = 0; i < table->rows * table->columns; i++) {
        const char *mark = strpbrk(table->cells[i], ",.");
        if (mark && ppm_starts_with_number(table->cells[i]) && !could_group(table->cells[i], mark))
            *(*mark == ',' ? &comma : &point) = true;
    }
    if (comma == point)
        return 0;
    return comma ? ',' : '.';
}

static bool read_cell(const char *cell, char decimal_mark, ppm_quantity quantity, const char *unit,
                      double *value, ppm_error *error) {
    if (decimal_mark != ',' || strlen(cell) >= 128)
        return ppm_parse_quantity(cell, quantity, unit, value, error);
    if (strchr(cell, '.'))
        return PPM_REFUSE(error, "'%s' has a point among decimal commas; use one decimal mark",
                          cell);
    char copy[128];
    snprintf(copy, sizeof copy, "%s", cell);
    char *comma = strchr(copy, ',');
    if (comma)
        *comma = '.';
    return ppm_parse_quantity(copy, quantity, unit, value, error);
}

static bool find_once(const ppm_table *table, const char *name, size_t *column, ppm_error *error) {
    *column = ppm_table_find(table, name);
    if (*column < table->columns)
        return find_from(table, name, *column + 1) == table->columns ||
               PPM_REFUSE(error, "%s: two columns are named '%s'; rename one", table->source, name);
    ppm_nearest nearest = {.word = name};
    for (size_t c = 0; c < table->columns; c++)
        ppm_nearest_offer(&nearest, table->names[c]);
    return PPM_REFUSE(error, "%s: no column '%s'; the nearest is '%.60s'", table->source, name,
                      nearest.best);
}

double *ppm_table_numbers(const ppm_table *table, const char *name, ppm_quantity quantity,
                          ppm_pool *pool, ppm_error *error) {
    size_t column = 0;
    if (!find_once(table, name, &column, error))
        return NULL;
    double *values = PPM_NEW(pool, double, table->rows, error);
    const char decimal_mark = proven_mark(table);
    for (size_t row = 0; values && row < table->rows; row++)
        if (!read_cell(table->cells[row * table->columns + column], decimal_mark, quantity,
                       table->units[column], &values[row], error)) {
            ppm_error_locate(error, "%s:%zu: column %s", table->source, table->lines[row], name);
            return NULL;
        }
    return values;
}
