/* A case file as a tree. Once it is checked against a table of keys, every value in it is known
   to be well formed, in range and in SI, so reading it needs no further error handling. */
#ifndef PPM_CASE_H
#define PPM_CASE_H

#include "basics/key.h"
#include "basics/pool.h"

typedef enum { PPM_SCALAR, PPM_LIST, PPM_MAP } ppm_node_kind;

typedef struct ppm_node {
    ppm_node_kind kind;
    const char *name; /* its key, in a mapping */
    const char *text; /* of a scalar */
    double number;    /* of a checked scalar */
    bool is_number;   /* false for a word or an expression */
    size_t count;
    struct ppm_node *parent, *first, *last, *next;
    const ppm_key *key;
    const char *file;
    size_t line; /* zero for a value from --set */
} ppm_node;

#define PPM_EACH_CHILD(child, node)                                                                \
    for (const ppm_node *(child) = (node) ? (node)->first : NULL; (child); (child) = (child)->next)

/* Reading, in order: parse, override, check. setup/schema.h does all three. */
ppm_node *ppm_case_parse(const char *file, const char *text, ppm_pool *pool, ppm_error *error);
/* Applies "key.path=YAML"; the value `null` removes the key. */
bool ppm_case_set(ppm_node *root, const char *assignment, ppm_pool *pool, ppm_error *error);
bool ppm_case_check(ppm_node *node, const ppm_key *key, ppm_error *error);

/* The tree as YAML, with includes, aliases and overrides written out. */
char *ppm_case_format(const ppm_node *node, ppm_pool *pool, ppm_error *error);

/* These take a dotted path below `node`, which may be NULL. A NULL path is the node itself. */
const ppm_node *ppm_node_get(const ppm_node *node, const char *path);
double ppm_node_number(const ppm_node *node, const char *path, double fallback);
const char *ppm_node_text(const ppm_node *node, const char *path, const char *fallback);
/* Returns how many components were given, 0 if none; the others are set to zero. */
size_t ppm_node_vector(const ppm_node *node, const char *path, double vector[3]);
/* A missing key is an error that names it. */
const ppm_node *ppm_node_require(const ppm_node *node, const char *path, ppm_error *error);

/* A scalar's text as a path, counted from the file that holds it. */
const char *ppm_node_path(const ppm_node *node, ppm_pool *pool, ppm_error *error);

/* Puts "FILE:LINE: key.path: " before the message. */
void ppm_node_locate(const ppm_node *node, ppm_error *error);
#define PPM_FAIL_IN(node, error) (ppm_node_locate((node), (error)), false)
#define PPM_REFUSE_NODE(node, error, ...)                                                          \
    (ppm_error_set((error), PPM_BAD_INPUT, __VA_ARGS__), PPM_FAIL_IN((node), (error)))

/* For the files that build trees. */
ppm_node *ppm_case_parse_value(const char *text, ppm_pool *pool, ppm_error *error);
void ppm_node_append(ppm_node *parent, ppm_node *child);
void ppm_node_remove(ppm_node *child);
ppm_node *ppm_node_child(const ppm_node *parent, const char *name, size_t length);

#endif
