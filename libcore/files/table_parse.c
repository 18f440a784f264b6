/* Finds a table's header among titles and comments, and cuts its rows into cells. */
#include "basics/limits.h"
#include "basics/words.h"
#include "files/table.h"
#include "files/table_cells.h"
#include "files/text.h"

#include <string.h>

/* The last lines above the data. */
typedef struct {
    char *words, *comment;
    char *last, *before_last; /* of either kind */
    const char *default_names;
} preamble;

static ppm_census census_of(const char *line) {
    return line ? ppm_line_census(line, ppm_line_separator(line)) : (ppm_census){0};
}

/* The separator with which `header` names just the cells of `row`, or zero. Rows in white space
   may stand under a header with any separator. */
static char fitting_separator(const char *header, const char *row) {
    const ppm_census names = census_of(header);
    if (!header || names.words <= names.numbers)
        return 0;
    const char separators[] = {ppm_line_separator(header), ' '};
    for (size_t i = 0; i < (strpbrk(row, ",;|") ? 1 : 2); i++) {
        const ppm_census cells = ppm_line_census(row, separators[i]);
        if (cells.numbers > 0 && cells.width == names.width)
            return separators[i];
    }
    return 0;
}

static bool is_row_of_units(const char *line, const char *header) {
    if (!line || !header)
        return false;
    const ppm_census cells = ppm_line_census(line, ppm_line_separator(header));
    return cells.words > 0 && cells.units == cells.words + cells.numbers;
}

/* Data begin at the first line that is mostly numbers, or has some under a header that fits it. */
static bool is_data(const char *line, const preamble *above) {
    const ppm_census own = census_of(line);
    return !is_row_of_units(line, above->last) &&
           (own.numbers > own.words || (above->words && ppm_line_separator(above->words) != ' ' &&
                                        fitting_separator(above->words, line)));
}

static const char *split_unit(char *name) {
    char *open = name + strcspn(name, "[(");
    const size_t length = strlen(open);
    if (length < 3 || open == name || open[length - 1] != (*open == '[' ? ']' : ')'))
        return NULL;
    *open = open[length - 1] = '\0';
    return ppm_trim(open + 1);
}

static bool read_header(ppm_table *table, char *line, const char *row, ppm_pool *pool,
                        ppm_error *error) {
    const char own = ppm_line_separator(line), fitting = fitting_separator(line, row);
    table->separator = (char)(fitting ? fitting : own);
    table->names = PPM_NEW(pool, const char *, strlen(line) + 1, error);
    table->units = PPM_NEW(pool, const char *, strlen(line) + 1, error);
    if (!table->names || !table->units)
        return false;
    for (char *name; (name = ppm_line_next_cell(&line, own));) {
        if (table->columns == PPM_MAX_COLUMNS)
            return PPM_REFUSE(error, "more than %d columns; is it a table?", PPM_MAX_COLUMNS);
        table->units[table->columns] = split_unit(name);
        table->names[table->columns++] = ppm_trim(name);
    }
    return true;
}

static bool read_units(ppm_table *table, char *line, ppm_error *error) {
    size_t column = 0;
    for (char *cell; (cell = ppm_line_next_cell(&line, table->separator)); column++) {
        if (*cell && (column >= table->columns || table->units[column]))
            return PPM_REFUSE(error, "the row of units does not fit the header; give each once");
        if (*cell)
            table->units[column] = ppm_cell_unbracket(cell);
    }
    return table->separator != ' ' || column == table->columns ||
           PPM_REFUSE(error, "the row of units is shorter than the header; write - for no unit");
}

static bool has_row_of_units(const preamble *above, const char *row) {
    return is_row_of_units(above->last, above->before_last) &&
           fitting_separator(above->before_last, row) &&
           (above->last == above->words || census_of(above->last).width == census_of(row).width);
}

/* The header's line, or NULL where the default names apply or there is none. */
static char *find_header(const preamble *above, const char *row) {
    const ppm_census words = census_of(above->words), comment = census_of(above->comment);
    const bool comment_fits = fitting_separator(above->comment, row);
    if (!words.has_x && !(comment_fits && comment.has_x) &&
        fitting_separator(above->default_names, row))
        return NULL;
    const bool comment_wins =
        comment_fits && (!fitting_separator(above->words, row) || comment.width > words.width ||
                         comment.has_x > words.has_x);
    return comment_wins || !above->words ? above->comment : above->words;
}

static bool choose_header(ppm_table *table, const preamble *above, const char *row, ppm_pool *pool,
                          ppm_error *error) {
    if (has_row_of_units(above, row))
        return read_header(table, above->before_last, row, pool, error) &&
               read_units(table, above->last, error);
    char *header = find_header(above, row);
    const ppm_census last = census_of(above->last);
    if (above->last == above->words && header != above->words &&
        last.width == census_of(row).width && (header || last.numbers > 0))
        return PPM_REFUSE(error,
                          "'%.60s', above this line, is no row of numbers; mend or remove it",
                          above->last);
    if (!header && !fitting_separator(above->default_names, row))
        return PPM_REFUSE(error, "no header above the data; name the columns");
    header = header ? header : ppm_pool_format(pool, error, "%s", above->default_names);
    return header && read_header(table, header, row, pool, error);
}

static bool read_row(const ppm_table *table, char *line, char **cells, ppm_error *error) {
    size_t count = 0;
    for (char *cell; (cell = ppm_line_next_cell(&line, table->separator)); count++)
        if (count < table->columns)
            cells[count] = cell;
        else if (*cell == '#')
            break;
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

bool ppm_table_parse_or(const char *source, char *text, const char *default_names, ppm_pool *pool,
                        ppm_table *table, ppm_error *error) {
    *table = (ppm_table){.source = source};
    preamble above = {.default_names = default_names};
    size_t number = 0;
    for (char *line; (line = ppm_text_next_line(&text));) {
        number++;
        const size_t mark = ppm_line_comment_mark(line);
        if (ppm_line_is_blank(line + mark))
            continue;
        if (mark > 0 || (!table->names && !is_data(line, &above))) {
            above.before_last = above.last;
            above.last = *(mark > 0 ? &above.comment : &above.words) = line + mark;
        } else if ((!table->names && !choose_header(table, &above, line, pool, error)) ||
                   !add_row(table, line, number, pool, error)) {
            return PPM_FAIL_AT(error, "%s:%zu", source, number);
        }
    }
    return table->rows > 0 ||
           PPM_REFUSE(error, "%s: no rows of numbers; give a header line and data", source);
}

bool ppm_table_parse(const char *source, char *text, ppm_pool *pool, ppm_table *table,
                     ppm_error *error) {
    return ppm_table_parse_or(source, text, NULL, pool, table, error);
}
