/* A filled map with labelled contour lines. The colours and the lines come from one finer grid,
   so that each line follows the edge of its band. */
#include "files/plot.h"
#include "isoerror.h"
#include "ticks.h"

enum { SAMPLES = 321, MOST_BANDS = 10 };

/* A place in the map, as shares of its two axes. */
typedef struct {
    double x, y;
} place;

static double error_at(const error_map *map, place at) {
    const size_t nx = map->axes[0].points, ny = map->axes[1].points;
    const double x = at.x * (double)(nx - 1), y = at.y * (double)(ny - 1);
    const double i = fmin(floor(x), (double)(nx - 2)), j = fmin(floor(y), (double)(ny - 2));
    const map_node *low = &map->nodes[(size_t)j * nx + (size_t)i], *high = low + nx;
    const double below = low[0].error_percent * (1 - (x - i)) + low[1].error_percent * (x - i);
    const double above = high[0].error_percent * (1 - (x - i)) + high[1].error_percent * (x - i);
    return below * (1 - (y - j)) + above * (y - j);
}

static place sample_place(int32_t i, int32_t j) {
    return (place){i / (SAMPLES - 1.), j / (SAMPLES - 1.)};
}

static double coordinate(const map_axis *axis, double share) {
    return axis->kind->label_scale * (axis->from + share * (axis->to - axis->from));
}

static void write_samples(FILE *script, const error_map *map) {
    fputs("$map << END\n", script);
    for (int32_t j = 0; j < SAMPLES; j++) {
        for (int32_t i = 0; i < SAMPLES; i++) {
            const place at = sample_place(i, j);
            fprintf(script, "%.10g %.10g %.6g\n", coordinate(&map->axes[0], at.x),
                    coordinate(&map->axes[1], at.y), error_at(map, at));
        }
        fputc('\n', script);
    }
    fputs("END\n", script);
}

static double room_at(place at, const place *taken, size_t count) {
    double room = 2 * fmin(fmin(at.x, 1 - at.x), fmin(at.y, 1 - at.y));
    for (size_t i = 0; i < count; i++)
        room = fmin(room, hypot(at.x - taken[i].x, at.y - taken[i].y));
    return room;
}

/* The place on a contour that is farthest from the border and from the other labels. */
static bool place_label(const error_map *map, double level, place *taken, size_t count) {
    double most_room = 0;
    for (int32_t j = 1; j < SAMPLES; j++)
        for (int32_t i = 1; i < SAMPLES; i++) {
            const place at = sample_place(i, j);
            const bool above = error_at(map, at) > level;
            if (above == (error_at(map, sample_place(i - 1, j)) > level) &&
                above == (error_at(map, sample_place(i, j - 1)) > level))
                continue;
            const double room = room_at(at, taken, count);
            if (room > most_room) {
                most_room = room;
                taken[count] = at;
            }
        }
    return most_room > 0.05;
}

static void write_labels(FILE *script, const error_map *map, double width, int32_t bands) {
    place taken[MOST_BANDS + 1];
    size_t count = 0;
    fputs("set style textbox opaque noborder margins 0.6,0.6\n", script);
    for (int32_t band = bands - 1; band > 0; band--)
        if (place_label(map, band * width, taken, count)) {
            fprintf(script, "set label '%g' at graph %g,%g center front boxed font ',8'\n",
                    band * width, taken[count].x, taken[count].y);
            count++;
        }
}

void write_map_script(FILE *script, const error_map *map, const char *title) {
    double largest = 1e-9; /* below this a map is blank, not a picture of round-off */
    for (size_t i = 0; i < map->axes[0].points * map->axes[1].points; i++)
        largest = fmax(largest, map->nodes[i].error_percent);
    const double width = round_step(largest / MOST_BANDS);
    const int32_t bands = (int32_t)fmin(ceil(largest / width), MOST_BANDS);
    write_samples(script, map);
    fprintf(script,
            "set contour base\nunset surface\nset cntrparam levels incremental %g,%g,%g\n"
            "set table $lines\nsplot $map with lines\nunset table\nunset contour\n",
            width, width, (bands - 0.5) * width);
    for (size_t a = 0; a < 2; a++)
        fprintf(script, "set %clabel '%s'\nset %crange [%.10g:%.10g]\n", "xy"[a],
                map -> axes[a].kind->label, "xy"[a], coordinate(&map->axes[a], 0),
                coordinate(&map->axes[a], 1));
    fprintf(script,
            "set cbrange [0:%g]\nset cbtics %g\n"
            "set cblabel 'error of the stress (%%)'\nset title ",
            bands * width, width);
    ppm_plot_quote(script, title);
    fputs(" noenhanced\n", script);
    write_labels(script, map, width, bands);
    fprintf(script, "width = %g\n", width);
    fputs("plot $map using 1:2:(width*(floor($3/width)+0.5)) with image, "
          "$lines using 1:2 with lines lc 'white' lw 0.7\n",
          script);
}
