/* The ids of an import, and the files that list some of them as a set. */
#include "import.h"

#include "basics/limits.h"
#include "files/table_cells.h"
#include "files/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double id;
    size_t point;
} entry;

static int compare_ids(const void *left, const void *right) {
    const entry *a = left, *b = right;
    return (a->id > b->id) - (a->id < b->id);
}

static bool sort_ids(const cloud *body, entry *entries, ppm_error *error) {
    for (size_t i = 0; i < body->count; i++) {
        const double id = body->id[i];
        if (id < 1 || id > 0x1p53 || id != floor(id))
            return PPM_REFUSE(error, "%s:%zu: the id %g is not a whole number from 1; renumber",
                              body->source, body->lines[i], id);
        entries[i] = (entry){id, i};
    }
    qsort(entries, body->count, sizeof(entry), compare_ids);
    for (size_t i = 1; i < body->count; i++)
        if (entries[i].id == entries[i - 1].id)
            return PPM_REFUSE(error, "%s: lines %zu and %zu have the same id, %.0f; renumber",
                              body->source, body->lines[entries[i - 1].point],
                              body->lines[entries[i].point], entries[i].id);
    return true;
}

static bool mark_line(const cloud *body, const entry *entries, char *line, uint8_t *member,
                      ppm_error *error) {
    char *rest = NULL;
    for (char *word; (word = strtok_r(line, " \t,;", &rest)); line = NULL) {
        entry sought = {0};
        if (!ppm_parse_quantity(word, PPM_RATIO, NULL, &sought.id, error))
            return PPM_REFUSE(error, "'%.60s' is not an id; list whole numbers", word);
        const entry *found = bsearch(&sought, entries, body->count, sizeof(entry), compare_ids);
        if (!found)
            return PPM_REFUSE(error, "no point has the id %.60s; they run from %.0f to %.0f", word,
                              entries[0].id, entries[body->count - 1].id);
        member[found->point] = 1;
    }
    return true;
}

/* Even a spoilt line of ids must not pass for a title. */
static bool holds_ids(const char *line) {
    const ppm_census cells = ppm_line_census(line, ppm_line_separator(line));
    const char *start = line + strspn(line, " \t,;\"");
    return cells.numbers > cells.words || ppm_starts_with_number(start) || *start == '#';
}

static bool read_set(cloud *body, const entry *entries, const ppm_node *node, ppm_pool *scratch,
                     ppm_error *error) {
    const char *path = ppm_node_path(node, scratch, error);
    char *text = path ? ppm_text_read(path, PPM_MAX_TEXT_BYTES, scratch, error) : NULL;
    uint8_t *member = text ? cloud_add_set(body, node->name, error) : NULL;
    if (!member)
        return false;
    bool begun = false; /* words above the first id are a title or a header */
    size_t number = 0;
    for (char *line; (line = ppm_text_next_line(&text));) {
        number++;
        if (ppm_line_comment_mark(line) > 0)
            continue;
        char *remark = strstr(line, " #");
        if (remark)
            *remark = '\0';
        begun = begun || holds_ids(line);
        if (begun && !mark_line(body, entries, line, member, error))
            return PPM_FAIL_AT(error, "%s:%zu", path, number);
    }
    return begun || PPM_REFUSE(error, "%s lists no id; fill it, or remove the set", path);
}

bool import_node_sets(cloud *body, ppm_error *error) {
    ppm_pool scratch = {0};
    entry *entries = PPM_NEW(&scratch, entry, body->count, error);
    bool read = entries && sort_ids(body, entries, error);
    PPM_EACH_CHILD (node, ppm_node_get(body->keys, "node_sets"))
        read = read && (read_set(body, entries, node, &scratch, error) || PPM_FAIL_IN(node, error));
    ppm_pool_free(&scratch);
    return read;
}
