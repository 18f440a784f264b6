/* Overrides from the command line. */
#include "basics/limits.h"
#include "files/case.h"

#include <string.h>

/* The child that a step of a --set path names, made if it is missing. */
static ppm_node *descend(ppm_node *parent, const char *name, size_t length, ppm_pool *pool,
                         ppm_error *error) {
    ppm_node *child = ppm_node_child(parent, name, length);
    if (child)
        return child;
    if (parent->kind != PPM_MAP || length == 0) {
        (void)PPM_REFUSE_NODE(parent, error,
                              "--set finds no '%.*s' in this; set the whole value (list items "
                              "count from 0)",
                              (int)length, name);
        return NULL;
    }
    const char *copy = ppm_pool_format(pool, error, "%.*s", (int)length, name);
    child = copy ? PPM_NEW(pool, ppm_node, 1, error) : NULL;
    if (child) {
        *child = (ppm_node){.kind = PPM_MAP, .name = copy, .file = "--set"};
        ppm_node_append(parent, child);
    }
    return child;
}

static void replace(ppm_node *old, const ppm_node *value) {
    const ppm_node place = *old;
    *old = *value;
    old->name = place.name;
    old->parent = place.parent;
    old->next = place.next;
    for (ppm_node *child = old->first; child; child = child->next)
        child->parent = old;
}

bool ppm_case_set(ppm_node *root, const char *assignment, ppm_pool *pool, ppm_error *error) {
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return PPM_REFUSE(error, "--set '%.60s' has no value; write --set key.path=VALUE",
                          assignment);
    const ppm_node *value = ppm_case_parse_value(equals + 1, pool, error);
    if (!value)
        return false;
    const bool removes =
        value->text && (strcmp(value->text, "null") == 0 || strcmp(value->text, "~") == 0);
    ppm_node *node = root;
    size_t depth = 0;
    for (const char *step = assignment; step <= equals; step += strcspn(step, ".=") + 1) {
        const size_t length = strcspn(step, ".=");
        if (++depth > PPM_MAX_CASE_DEPTH)
            return PPM_REFUSE(error, "--set: the key path is nested more than 32 deep; check it");
        if (removes && !ppm_node_child(node, step, length))
            return PPM_REFUSE(error, "--set %.100s: the case has no such key to remove",
                              assignment);
        node = descend(node, step, length, pool, error);
        if (!node)
            return false;
    }
    if (removes)
        ppm_node_remove(node);
    else
        replace(node, value);
    return true;
}
