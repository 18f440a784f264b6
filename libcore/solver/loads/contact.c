#include "solver/loads/contact.h"

#include "solver/body/search.h"
#include "solver/parallel/ranks.h"

/* Of a cell of the material. A face has several pairs per point, and all count in the time step. */
static const double default_stiffness = 0.1;

/* Doubles only, as it travels between ranks. */
typedef struct {
    double now[3], start[3];
    double slot; /* among all */
    double volume, modulus, free_length;
} candidate;

enum { CANDIDATE_SIZE = sizeof(candidate) / sizeof(double) };

typedef struct {
    const ppm_contact *contact;
    const ppm_body *body;
    candidate *all, *own;
    double reach;
    ppm_search search;
} encounter;

typedef struct {
    const encounter *encounter;
    const candidate *self;
    double force[3], energy;
} touch;

bool ppm_contact_open(ppm_contact *contact, const ppm_body *body, const ppm_node *section,
                      ppm_pool *pool, ppm_error *error) {
    const double spacing = body->cloud->spacing;
    *contact =
        (ppm_contact){.begun = section || body->cloud->crack_count > 0,
                      .range = ppm_node_number(section, "range", spacing),
                      .stiffness = default_stiffness * ppm_node_number(section, "stiffness", 1) /
                                   (spacing * spacing),
                      .counts = PPM_NEW(pool, int64_t, (size_t)ppm_rank_count(), error)};
    contact->possible = (contact->begun || body->breakage) && contact->stiffness > 0;
    if (contact->range > 2 * spacing)
        return PPM_REFUSE_NODE(section, error, "the range is more than two spacings; shorten it");
    return contact->counts != NULL;
}

/* Twice the pairs that can lie along one direction, of which there are four within one spacing. */
double ppm_contact_frequency_share(const ppm_contact *contact, const ppm_cloud *cloud) {
    const double crowding = pow(fmax(1, contact->range / cloud->spacing), cloud->dimension);
    return contact->possible ? 8 * crowding * contact->stiffness : 0;
}

static void meet(void *context, const ppm_search_entry *entry) {
    touch *t = context;
    const ppm_body *body = t->encounter->body;
    const candidate *a = t->self, *b = &t->encounter->all[entry->index];
    double apart[3], now = 0, start = 0;
    for (int32_t i = 0; i < 3; i++) {
        apart[i] = a->now[i] - b->now[i];
        now += apart[i] * apart[i];
        start += (a->start[i] - b->start[i]) * (a->start[i] - b->start[i]);
    }
    const double range = t->encounter->contact->range;
    const double touching = lanes_min(start, range * range) * (a->free_length * b->free_length);
    if (now >= touching || now == 0 ||
        ppm_body_find_bond(body, (int64_t)a->slot - body->first_slot,
                           (int64_t)b->slot - body->first_slot) >= 0)
        return;
    const double distance = sqrt(now), overlap = sqrt(touching) - distance;
    const double modulus = 2 * (a->modulus * b->modulus) / (a->modulus + b->modulus);
    const double push =
        t->encounter->contact->stiffness * modulus * fmin(a->volume, b->volume) * overlap;
    for (int32_t i = 0; i < 3; i++)
        t->force[i] += push * apart[i] / distance;
    t->energy += push * overlap / 4; /* the other end books the other half */
}

static void repel(void *context, int64_t first, int64_t end, int32_t thread) {
    (void)thread;
    const encounter *e = context;
    for (const candidate *self = e->own + first; self < e->own + end; self++) {
        touch t = {.encounter = e, .self = self};
        ppm_search_near(&e->search, self->now, e->reach, meet, &t);
        const int64_t slot = (int64_t)self->slot - e->body->first_slot;
        for (int32_t i = 0; i < 3; i++)
            PPM_AT_INDEX(e->body, outside, slot, contact, i) = t.force[i];
        PPM_AT(e->body, outside, slot, contact_energy) = t.energy;
    }
}

static void list_own(const ppm_body *body, candidate *next) {
    for (int64_t pack = 0; pack < body->pack_count; pack++) {
        ppm_marks *marks = &body->marks[pack];
        marks->outside |= marks->exposed | marks->surface;
        for (uint32_t bits = marks->exposed | marks->surface; bits; bits &= bits - 1, next++) {
            const int64_t slot = pack * body->width + __builtin_ctz(bits);
            *next = (candidate){.slot = (double)(body->first_slot + slot),
                                .volume = body->volume[slot],
                                .modulus = ppm_body_constrained_modulus(body, slot),
                                .free_length = body->free_length[slot]};
            for (int32_t i = 0; i < body->dimension; i++) {
                next->start[i] = body->position[i][slot];
                next->now[i] = next->start[i] + body->displacement[i][slot];
            }
        }
    }
}

static bool resolve(const ppm_contact *contact, const ppm_body *body, ppm_pool *scratch,
                    ppm_error *error) {
    int64_t total = 0, before = 0;
    for (int32_t rank = 0; rank < ppm_rank_count(); rank++) {
        before += rank < ppm_rank() ? contact->counts[rank] / CANDIDATE_SIZE : 0;
        total += contact->counts[rank] / CANDIDATE_SIZE;
    }
    encounter e = {contact, body, .all = PPM_NEW(scratch, candidate, (size_t)total, error)};
    if (!ppm_ranks_agree(e.all != NULL, error) || !e.all)
        return false;
    e.own = e.all + before;
    list_own(body, e.own);
    ppm_ranks_share((double *)e.all, contact->counts);
    for (int64_t i = 0; i < total; i++)
        e.reach = lanes_max(e.reach, contact->range * e.all[i].free_length);
    const double *now = (const double *)e.all;
    if (!ppm_search_build(&e.search, body->dimension, (const double *[]){now, now + 1, now + 2},
                          CANDIDATE_SIZE, total, 2 * e.reach, scratch, error))
        return false;
    ppm_team_share(repel, &e, contact->counts[ppm_rank()] / CANDIDATE_SIZE);
    return true;
}

bool ppm_contact_update(ppm_contact *contact, ppm_body *body, ppm_error *error) {
    if (!contact->possible)
        return true;
    int64_t count = 0;
    bool cracked = false;
    for (int64_t pack = 0; pack < body->pack_count; pack++) {
        count += __builtin_popcount(body->marks[pack].exposed | body->marks[pack].surface);
        cracked |= body->marks[pack].exposed != 0;
    }
    contact->begun = contact->begun || ppm_ranks_max(cracked) > 0;
    if (!contact->begun)
        return true;
    memset(contact->counts, 0, (size_t)ppm_rank_count() * sizeof *contact->counts);
    contact->counts[ppm_rank()] = count * CANDIDATE_SIZE;
    ppm_ranks_add(contact->counts, (size_t)ppm_rank_count());
    ppm_pool scratch = {0};
    const bool resolved = resolve(contact, body, &scratch, error);
    ppm_pool_free(&scratch);
    return resolved;
}
