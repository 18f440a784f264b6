#include "gmsh.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static int compare_nodes(const void *left, const void *right) {
    const gmsh_node *a = left, *b = right;
    return (a->tag > b->tag) - (a->tag < b->tag);
}

bool gmsh_link_nodes(gmsh_mesh *mesh, ppm_error *error) {
    if (mesh->node_count == 0)
        return PPM_REFUSE(error, "%s has no nodes; mesh the model before saving", mesh->source);
    qsort(mesh->nodes, mesh->node_count, sizeof(gmsh_node), compare_nodes);
    for (size_t n = 1; n < mesh->node_count; n++)
        if (mesh->nodes[n].tag == mesh->nodes[n - 1].tag)
            return PPM_REFUSE(error, "%s: two nodes have the tag %" PRId64 "; save the mesh again",
                              mesh->source, mesh->nodes[n].tag);
    for (size_t e = 0; e < mesh->element_count; e++)
        for (size_t c = 0; c < mesh->elements[e].type->corners; c++) {
            int64_t *tag = &mesh->elements[e].nodes[c];
            const gmsh_node *node = bsearch(&(gmsh_node){.tag = *tag}, mesh->nodes,
                                            mesh->node_count, sizeof(gmsh_node), compare_nodes);
            if (!node)
                return PPM_REFUSE(error,
                                  "%s:%zu: there is no node %" PRId64 "; save the mesh again",
                                  mesh->source, mesh->elements[e].line, *tag);
            *tag = node - mesh->nodes;
        }
    return true;
}

/* An element by its corners in rising order, as a group may list it reversed. */
typedef struct {
    int64_t corners[MOST_CORNERS], type;
    size_t element;
} listing;

static listing listing_of(const gmsh_mesh *mesh, size_t e) {
    const gmsh_element *element = &mesh->elements[e];
    listing item = {.type = element->type->gmsh_type, .element = e};
    for (size_t c = 0; c < element->type->corners; c++) {
        size_t place = c;
        for (; place > 0 && item.corners[place - 1] > element->nodes[c]; place--)
            item.corners[place] = item.corners[place - 1];
        item.corners[place] = element->nodes[c];
    }
    return item;
}

static int compare_cells(const listing *a, const listing *b) {
    if (a->type != b->type)
        return a->type < b->type ? -1 : 1;
    return memcmp(a->corners, b->corners, sizeof a->corners);
}

static int compare_listings(const void *left, const void *right) {
    const listing *a = left, *b = right;
    const int order = compare_cells(a, b);
    return order ? order : (a->element > b->element) - (a->element < b->element);
}

size_t *gmsh_find_originals(const gmsh_mesh *mesh, ppm_error *error) {
    size_t *original = PPM_NEW(mesh->pool, size_t, mesh->element_count, error);
    const size_t listed = mesh->version == 2 ? mesh->element_count : 0;
    listing *sorted = PPM_NEW(mesh->pool, listing, listed, error);
    if (!original || !sorted)
        return NULL;
    for (size_t e = 0; e < mesh->element_count; e++)
        original[e] = e;
    for (size_t e = 0; e < listed; e++)
        sorted[e] = listing_of(mesh, e);
    qsort(sorted, listed, sizeof(listing), compare_listings);
    for (size_t i = 1; i < listed; i++) {
        const size_t before = sorted[i - 1].element, own = sorted[i].element;
        if (compare_cells(&sorted[i - 1], &sorted[i]) == 0 &&
            mesh->elements[before].entity != mesh->elements[own].entity)
            original[own] = original[before];
    }
    return original;
}
