#include "origin.h"

#include "setup/schema.h"
#include "solver/parallel/ranks.h"

/* What a body's state depends on. Loads, stages and output may change between runs. */
static const char *const binding_keys[] = {"material",
                                           "initial",
                                           "regions",
                                           "fracture",
                                           "contact",
                                           "solver.balance",
                                           "solver.stabilization",
                                           "solver.weights",
                                           "solver.mass_scaling"};

static bool same_values(const ppm_node *a, const ppm_node *b) {
    if (!a || !b || a->kind != b->kind || a->count != b->count)
        return a == b;
    if (a->kind == PPM_SCALAR)
        return a->is_number && b->is_number ? a->number == b->number
                                            : strcmp(a->text, b->text) == 0;
    const ppm_node *in_order = b->first;
    PPM_EACH_CHILD (child, a) {
        if (!same_values(child, a->kind == PPM_MAP ? ppm_node_get(b, child->name) : in_order))
            return false;
        in_order = in_order->next;
    }
    return true;
}

static const ppm_node *recorded_case(const ppm_reader *reader, const char *text, const run *r) {
    ppm_node *root = ppm_case_parse(reader->source, text ? text : "", r->arguments->pool, r->error);
    return root && ppm_case_check(root, &ppm_case_keys, r->error) ? root : NULL;
}

bool origin_check_body(const ppm_reader *reader, const run *r) {
    const ppm_node *saved = recorded_case(reader, ppm_header_get(&reader->header, "case"), r);
    for (size_t i = 0; saved && i < PPM_COUNT(binding_keys); i++)
        if (!same_values(ppm_node_get(saved, binding_keys[i]),
                         ppm_node_get(r->root, binding_keys[i])))
            return PPM_REFUSE(r->error,
                              "%s was made with a different '%s'; resume with the same "
                              "case (ppm-post info shows it), or start afresh",
                              reader->source, binding_keys[i]);
    return saved != NULL;
}

/* ppm-grid's entries come before those of later tools. */
static const char *first_attribute(const ppm_header *header, const char *key) {
    for (size_t i = 0; i < header->attribute_count; i++)
        if (strcmp(header->attributes[i].key, key) == 0)
            return header->attributes[i].value;
    return "";
}

bool origin_check_grid(const run *r) {
    const ppm_header *header = &r->input.header;
    const ppm_node *made_from = recorded_case(&r->input, first_attribute(header, "case"), r);
    const ppm_node *grid = ppm_node_get(r->root, "grid");
    if (!made_from || !grid || same_values(grid, ppm_node_get(made_from, "grid")))
        return true; /* a grid from another program need not record a case */
    const char *assignment = NULL;
    for (size_t i = 0; (assignment = ppm_option_nth(r->arguments, "set", i)); i++) {
        char path[256];
        snprintf(path, sizeof path, "%.*s", (int)strcspn(assignment, "="), assignment);
        if (strncmp(path, "grid", strlen("grid")) == 0 &&
            !same_values(ppm_node_get(r->root, path), ppm_node_get(made_from, path)))
            return PPM_REFUSE(r->error,
                              "--set %s cannot change a grid that is already made; give "
                              "it to ppm-grid too",
                              path);
    }
    if (ppm_rank() == 0 && !strstr(first_attribute(header, "command"), "--set"))
        fprintf(stderr, "ppm-run: warning: the grid was made from another grid section than this "
                        "case's; run ppm-grid again if that is not meant\n");
    return true;
}
