/* What needs all threads and ranks at once: halos, totals and output. */
#include "solver/body/body.h"
#include "solver/parallel/ranks.h"

typedef struct {
    ppm_message list[PPM_MOST_MESSAGES];
    size_t count;
} mailbag;

/* The part of a window that a rank owns. */
static void add_overlap(const ppm_body *body, int32_t owner, int32_t reader, double *const *arrays,
                        size_t count, mailbag *bag) {
    const int64_t *owned = body->layout.rank_start + owner, *window = body->windows[reader];
    const int64_t first = owned[0] > window[0] ? owned[0] : window[0];
    const int64_t end = owned[1] < window[1] ? owned[1] : window[1];
    const bool outgoing = owner == ppm_rank();
    for (size_t i = 0; first < end && i < count; i++)
        bag->list[bag->count++] = (ppm_message){arrays[i] + (first - body->first_slot), end - first,
                                                outgoing ? reader : owner, outgoing};
}

void ppm_body_exchange(const ppm_body *body, double *const *arrays, size_t count) {
    static mailbag bag;
    bag.count = 0;
    for (int32_t other = 0; other < ppm_rank_count(); other++) {
        if (other == ppm_rank())
            continue;
        /* Every rank serves its partners in ascending order, so batches cannot deadlock. */
        if (bag.count + 2 * count > PPM_MOST_MESSAGES) {
            ppm_ranks_post(bag.list, bag.count);
            bag.count = 0;
        }
        add_overlap(body, other, ppm_rank(), arrays, count, &bag);
        add_overlap(body, ppm_rank(), other, arrays, count, &bag);
    }
    ppm_ranks_post(bag.list, bag.count);
}

typedef struct {
    const ppm_body *body;
    ppm_summand *summand;
    const void *context;
} summation;

static ppm_sum partial_sums[PPM_MOST_THREADS][PPM_MOST_SUMS];

static void sum_packs(void *context, int64_t first, int64_t end, int32_t thread) {
    const summation *job = context;
    for (int64_t slot = first * job->body->width; slot < end * job->body->width; slot++)
        if (ppm_body_is_real(job->body, slot))
            job->summand(job->context, slot, partial_sums[thread]);
}

void ppm_body_total(const ppm_body *body, ppm_summand *summand, const void *context, double *totals,
                    size_t count) {
    memset(partial_sums, 0, (size_t)ppm_team_size() * sizeof partial_sums[0]);
    ppm_team_share(sum_packs, &(summation){body, summand, context}, body->pack_count);
    for (int32_t thread = 1; thread < ppm_team_size(); thread++)
        for (size_t i = 0; i < count; i++)
            ppm_sum_merge(&partial_sums[0][i], &partial_sums[thread][i]);
    ppm_ranks_add_sums(partial_sums[0], count);
    for (size_t i = 0; i < count; i++)
        totals[i] = ppm_sum_value(&partial_sums[0][i]);
}

void ppm_body_gather(const ppm_body *body, double *buffer) {
    if (ppm_rank() > 0) {
        ppm_ranks_post(&(ppm_message){buffer, body->slot_count, 0, true}, 1);
        return;
    }
    const int64_t *start = body->layout.rank_start;
    for (int32_t rank = 1; rank < ppm_rank_count(); rank++)
        ppm_ranks_post(
            &(ppm_message){buffer + start[rank], start[rank + 1] - start[rank], rank, false}, 1);
}

void ppm_body_put_column(const ppm_body *body, const double *buffer, ppm_writer *writer) {
    double chunk[2048];
    size_t filled = 0;
    for (int64_t point = 0; point < body->cloud->count; point++) {
        chunk[filled++] = buffer[body->layout.slot_of[point]];
        if (filled == PPM_COUNT(chunk) || point + 1 == body->cloud->count) {
            ppm_writer_put(writer, chunk, filled);
            filled = 0;
        }
    }
}
