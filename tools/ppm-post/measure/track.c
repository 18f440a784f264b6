#include "track.h"

#include <math.h>

enum { STATIONS_PER_SPACING = 8, WIDEST_GAP = 2 * STATIONS_PER_SPACING };

typedef struct {
    track *history;
    const run *source;
    nearby index;
    const size_t *arrival;
    skeleton tree;
} tracker;

static double separation(const double a[2], const double b[2]) {
    return hypot(b[0] - a[0], b[1] - a[1]);
}

/* The first frame in which a point abreast of this place had cracked. */
static size_t arrival_at(tracker *job, const double place[2], const double heading[2]) {
    size_t first = NEVER;
    nearby_search(&job->index, (double[]){place[0], place[1], 0}, 0.6 * job->tree.step);
    for (const size_t *j = job->index.found; j < job->index.found + job->index.count; j++) {
        const double along = (job->index.position[0][*j] - place[0]) * heading[0] +
                             (job->index.position[1][*j] - place[1]) * heading[1];
        if (fabs(along) <= 0.51 * run_point_size(job->source, *j) && job->arrival[*j] < first)
            first = job->arrival[*j];
    }
    return first;
}

/* Stations along a straight leg, which runs on by `before` and `after` beyond its ends. */
static bool add_leg(tracker *job, const double from[2], const double to[2], double before,
                    double after, ppm_error *error) {
    track *history = job->history;
    const double length = separation(from, to), whole = before + length + after;
    const double heading[2] = {length > 0 ? (to[0] - from[0]) / length : 1,
                               length > 0 ? (to[1] - from[1]) / length : 0};
    const size_t steps =
        (size_t)fmin(fmax(STATIONS_PER_SPACING * whole / job->source->spacing, 1), 1e5);
    const double start = history->count ? history->stations[history->count - 1].distance : 0;
    for (size_t s = history->count > 0; s <= steps; s++) {
        const double gone = whole * (double)s / (double)steps;
        station stop = {
            {from[0] + (gone - before) * heading[0], from[1] + (gone - before) * heading[1]},
            start + gone,
            0};
        stop.arrival = arrival_at(job, stop.place, heading);
        history->stations =
            ppm_pool_grow(job->source->pool, history->stations, history->count, sizeof stop, error);
        if (!history->stations)
            return false;
        history->stations[history->count++] = stop;
    }
    return true;
}

/* Whether a node of the path has two more beyond it. */
static bool is_whole(const skeleton *tree, size_t node) {
    return node && tree->nodes[node].heir && tree->nodes[tree->nodes[node].heir].heir;
}

/* The slices at the ends are incomplete, so their centres stray. The path leaves them out and runs
   straight on instead, which also takes it through the skin to the surface. */
static bool lay_stations(tracker *job, ppm_error *error) {
    const skeleton *tree = &job->tree;
    const skeleton_node *nodes = tree->nodes;
    const double beyond = 4 * tree->step;
    const double *from = tree->ends[0];
    double before = tree->notched ? 0 : beyond;
    size_t n = nodes[0].heir;
    if (!tree->notched && n) {
        from = nodes[n].place;
        n = nodes[n].heir;
    }
    if (!is_whole(tree, n))
        return add_leg(job, tree->ends[0], tree->ends[1], before, beyond, error);
    for (; is_whole(tree, n); n = nodes[n].heir) {
        if (!add_leg(job, from, nodes[n].place, before, is_whole(tree, nodes[n].heir) ? 0 : beyond,
                     error))
            return false;
        from = nodes[n].place;
        before = 0;
    }
    return true;
}

/* The longest cracked stretch within a later one. */
static crack_state longest_stretch(const track *history, crack_state later, size_t frame) {
    crack_state best = {0}, open = {.tail = NEVER};
    for (size_t s = later.tail; s <= later.tip; s++) {
        if (history->stations[s].arrival > frame)
            continue;
        if (open.tail == NEVER || s - open.tip > WIDEST_GAP)
            open.tail = s;
        open.tip = s;
        if (open.tip - open.tail > best.tip - best.tail)
            best = open;
    }
    if (best.tip == best.tail)
        best.tail = best.tip = (later.tail + later.tip) / 2;
    return best;
}

/* A shorter spur is only the roughness of a crack face. */
static void count_branches(const skeleton *tree, size_t frame, crack_state *state) {
    const skeleton_node *nodes = tree->nodes;
    state->branches = state->tip > state->tail;
    for (size_t first = 1; first < tree->count && state->branches; first++) {
        if (nodes[nodes[first].parent].heir == first)
            continue;
        double length = 0;
        for (size_t n = first; n && nodes[n].arrival <= frame; n = nodes[n].heir)
            length += separation(nodes[nodes[n].parent].place, nodes[n].place);
        if (length > 2.5 * tree->step) {
            state->branches++;
            state->branch_length += length;
        }
    }
}

/* The tip is the end that grew farther; if they grew alike, the upper or the right-hand one. */
static bool points_backwards(const tracker *job, size_t frames) {
    const crack_state *states = job->history->states, *last = &states[frames - 1];
    const station *stations = job->history->stations;
    const double origin = stations[states[0].tail].distance + stations[states[0].tip].distance;
    const double lead = stations[last->tip].distance + stations[last->tail].distance - origin;
    const double *tip = stations[last->tip].place, *tail = stations[last->tail].place;
    return fabs(lead) > job->tree.step ? lead < 0 : 2 * tip[1] + tip[0] < 2 * tail[1] + tail[0];
}

bool track_crack(track *history, const run *source, const size_t *arrival, size_t frames,
                 ppm_error *error) {
    tracker job = {history, source, .arrival = arrival};
    *history = (track){.states = PPM_NEW(source->pool, crack_state, frames, error)};
    if (!history->states || !nearby_open(&job.index, source, error) ||
        !skeleton_build(&job.tree, source, &job.index, arrival, error))
        return false;
    if (job.tree.count == 0)
        return true;
    if (!lay_stations(&job, error))
        return false;
    /* Going back in time keeps to one crack, even where it has since joined others. */
    crack_state state = {.tip = history->count - 1};
    for (size_t f = frames; f-- > 0;) {
        state = longest_stretch(history, state, f);
        if (job.tree.notched &&
            (state.tip == state.tail || history->stations[state.tail].distance < 2 * job.tree.step))
            state = (crack_state){.tip = state.tip == state.tail ? 0 : state.tip};
        count_branches(&job.tree, f, &state);
        history->states[f] = state;
    }
    const bool turn = !job.tree.notched && points_backwards(&job, frames);
    for (crack_state *s = history->states; turn && s < history->states + frames; s++)
        *s = (crack_state){s->tip, s->tail, s->branches, s->branch_length};
    return true;
}
