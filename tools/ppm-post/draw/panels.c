#include "panels.h"

#include "files/plot.h"
#include "label.h"
#include "raster.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum { MOST_PANELS = 64 };

/* In inches. */
static const double LEFT = 0.75, BELOW = 0.6, ABOVE = 0.35, GAP = 0.25, BAR = 1.15, HEADING = 0.3,
                    LINE = 0.18, LETTER = 0.085;

typedef struct {
    size_t columns, rows;
    interval view[2];
    double panel[2], page[2], above; /* in inches */
    display_unit length, value, time;
} layout;

bool panels_animate(const char *path) {
    const char *extension = path ? strrchr(path, '.') : NULL;
    return extension && strcasecmp(extension, ".gif") == 0;
}

static void widen(interval *span, double value) {
    *span = (interval){fmin(span->from, value), fmax(span->to, value)};
}

static double magnitude(interval span) {
    return fmax(fabs(span.from), fabs(span.to));
}

static void close_spool(void *file) {
    fclose(file);
}

static bool spool_failed(ppm_error *error) {
    return PPM_FAIL(error, "cannot use a temporary file: %s; check /tmp", strerror(errno));
}

static bool begin(panels *figure, const run *source, ppm_error *error) {
    const ppm_column *column = run_column(source, figure->field, error);
    if (!column)
        return false;
    snprintf(figure->unit, sizeof figure->unit, "%s", column->unit);
    memcpy(figure->axes, source->axes, sizeof figure->axes);

    figure->extent[0] = figure->extent[1] = figure->values = (interval){HUGE_VAL, -HUGE_VAL};
    figure->spool = tmpfile();
    return figure->spool
               ? ppm_pool_adopt(figure->arguments->pool, figure->spool, close_spool, error)
               : spool_failed(error);
}

bool panels_add(panels *figure, skin *surface, const char *label, ppm_error *error) {
    const run *source = surface->source;
    if (figure->count == MOST_PANELS && !panels_animate(ppm_option_text(figure->arguments, "plot")))
        return PPM_REFUSE(error, "more than %d panels; choose fewer, or draw a .gif", MOST_PANELS);
    figure->items =
        ppm_pool_grow(figure->arguments->pool, figure->items, figure->count, sizeof(panel), error);
    if (!figure->items || (!figure->spool && !begin(figure, source, error)))
        return false;
    figure->items[figure->count++] =
        (panel){label, source->frames_read ? source->frame.time : (double)NAN,
                source->sliced ? source->level : (double)NAN, source->count};
    skin_update(surface, figure->field);
    for (size_t i = 0; i < source->count; i++) {
        skin_patch patch;
        skin_patch_of(surface, i, &patch);
        widen(&figure->values, surface->values[i]);
        /* Dust may fly far, and must not shrink the body to a dot. */
        const bool dust = surface->damage && surface->damage[i] > 0.7;
        for (size_t a = 0; a < 2; a++)
            for (size_t n = 0; n < patch.count; n++)
                widen(&figure->extent[a],
                      dust ? surface->index.position[a][i] : patch.nodes[n].place[a]);
        fwrite(&patch.count, sizeof patch.count, 1, figure->spool);
        fwrite(patch.nodes, sizeof(skin_node), patch.count, figure->spool);
    }
    return fflush(figure->spool) == 0 || spool_failed(error);
}

static layout lay_out(const panels *figure, size_t shown) {
    layout page = {.above = ABOVE + (*figure->items[0].label ? LINE : 0)};
    double sides[2], latest = 0;
    for (size_t a = 0; a < 2; a++)
        sides[a] = figure->extent[a].to - figure->extent[a].from;
    const double margin = fmax(0.02 * fmax(sides[0], sides[1]), 1e-12);
    for (size_t a = 0; a < 2; a++) {
        page.view[a] = (interval){figure->extent[a].from - margin, figure->extent[a].to + margin};
        sides[a] += 2 * margin;
    }
    const double ideal = ceil(sqrt(1.5 * (double)shown * sides[1] / sides[0]));
    page.rows = (size_t)ceil((double)shown / fmin(ideal, (double)shown));
    page.columns = (shown + page.rows - 1) / page.rows;
    const double scale =
        fmin((page.columns > 1 ? 2.8 : 5) / sides[0], (shown > 1 ? 3 : 4) / sides[1]);
    for (size_t a = 0; a < 2; a++)
        page.panel[a] = scale * sides[a];
    page.page[0] = LEFT + (double)page.columns * (page.panel[0] + GAP) + BAR;
    page.page[1] = BELOW + (double)page.rows * (page.panel[1] + page.above) +
                   (ppm_option_text(figure->arguments, "title") ? HEADING : 0);
    for (size_t p = 0; p < figure->count; p++)
        latest = fmax(latest, figure->items[p].time);
    page.length = display_unit_for("m", fmax(magnitude(page.view[0]), magnitude(page.view[1])));
    page.value = display_unit_for(figure->unit, magnitude(figure->values));
    page.time = display_unit_for("s", latest);
    return page;
}

/* The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
static double round_step(double least) {
    const double decade = pow(10, floor(log10(least))), digits = least / decade;
    return decade * (digits > 5 ? 10 : (digits > 2 ? 5 : 2));
}

/* A field that is uniform to round-off is shown as uniform, not as noise. */
static interval colour_range(const panels *figure) {
    interval range = {isfinite(figure->range.from) ? figure->range.from : figure->values.from,
                      isfinite(figure->range.to) ? figure->range.to : figure->values.to};
    const double size = magnitude(range), spread = size > 1e-30 ? 0.01 * size : 1;
    if (range.to - range.from > fmax(1e-5 * size, 1e-30))
        return range;
    if (isfinite(figure->range.to))
        return (interval){range.to - spread, range.to};
    return (interval){range.from - (isfinite(figure->range.from) || size == 0 ? 0 : spread),
                      range.from + spread};
}

static void write_scales(const panels *figure, const layout *page, FILE *script) {
    const double factor = page->length.factor;
    const double step =
        round_step(0.5 * factor * (page->view[0].to - page->view[0].from) / page->panel[0]);
    for (size_t a = 0; a < 2; a++)
        fprintf(script, "set %crange [%.17g:%.17g]\nset %ctics %g\n", "xy"[a],
                factor * page -> view[a].from, factor * page->view[a].to, "xy"[a], step);
    const interval range = colour_range(figure);
    const double height = (double)page->rows * (page->panel[1] + page->above) - page->above;
    const double from = page->value.factor * range.from, to = page->value.factor * range.to;
    fprintf(script, "set cbrange [%.17g:%.17g]\nset cbtics %g\nset format cb '%%g'\n", from, to,
            round_step((to - from) / fmin(fmax(height / 0.25, 2), 9)));
    label_set_quantity(script, "cblabel", figure->field, page->value.unit);
    fprintf(script,
            "set cblabel offset 0.7,0\nset colorbox vertical user origin screen %g,%g size screen "
            "%g,%g\n",
            1 - (BAR + 0.1) / page->page[0], BELOW / page->page[1], 0.15 / page->page[0],
            height / page->page[1]);
    const char *title = ppm_option_text(figure->arguments, "title");
    label_set(script, "label 1", title ? title : "", "");
    fprintf(script, "set label 1 at screen 0.5,%g center\n", 1 - 0.55 * HEADING / page->page[1]);
}

/* A line above a panel, in smaller type if it would run into the next panel's. */
static void write_line(const layout *page, int32_t line, const char *text, FILE *script) {
    const double room = page->panel[0] + (page->columns > 1 ? GAP / 2 : 2 * LEFT);
    label_set(script, line ? "label 3" : "label 2", text, "");
    fprintf(script,
            "set label %d at graph 0.5,%g center font sprintf(',%%g', %g * ppm_font_size)\n",
            2 + line, 1 + (0.14 + line * LINE) / page->panel[1],
            fmin(1, room / (LETTER * (double)(strlen(text) + 1))));
}

static void write_caption(const panels *figure, const layout *page, const panel *item,
                          FILE *script) {
    char time[64] = "", slice[64] = "", magnified[64] = "", caption[200];
    if (!isnan(item->time))
        snprintf(time, sizeof time, ", t = %.4g %s", page->time.factor * item->time,
                 page->time.unit);
    const double level = fabs(item->level) > 1e-4 * magnitude(page->view[0]) ? item->level : 0;
    if (!isnan(item->level))
        snprintf(slice, sizeof slice, ", %c = %.4g %s", "xyz"[figure->axes[2]],
                 page -> length.factor *level, page->length.unit);
    if (figure->magnify != 1)
        snprintf(magnified, sizeof magnified, ", u \u00d7 %g", figure->magnify);
    snprintf(caption, sizeof caption, "%s%s%s", time, slice, magnified);
    write_line(page, 0, caption + (*caption ? 2 : 0), script);
    write_line(page, 1, item->label, script);
}

/* Only the outer panels carry numbers and labels on their axes. */
static void write_frame(const panels *figure, const layout *page, size_t slot, size_t shown,
                        FILE *script) {
    const size_t column = slot % page->columns, rows_below = page->rows - 1 - slot / page->columns;
    const double left = LEFT + (double)column * (page->panel[0] + GAP);
    const double bottom = BELOW + (double)rows_below * (page->panel[1] + page->above);
    fprintf(script, "set lmargin at screen %g\nset rmargin at screen %g\n", left / page->page[0],
            (left + page->panel[0]) / page->page[0]);
    fprintf(script, "set bmargin at screen %g\nset tmargin at screen %g\n", bottom / page->page[1],
            (bottom + page->panel[1]) / page->page[1]);
    const bool outer[2] = {slot + page->columns >= shown, column == 0};
    for (size_t a = 0; a < 2; a++) {
        fprintf(script, "set format %c '%s'\n", "xy"[a], outer[a] ? "%g" : "");
        label_set(script, a == 0 ? "xlabel" : "ylabel",
                  outer[a] ? PPM_WORDS("x", "y", "z")[figure->axes[a]] : "",
                  outer[a] ? page->length.unit : "");
    }
    if (slot > 0)
        fputs("unset colorbox\nunset label 1\n", script);
}

static bool write_image(const panels *figure, const layout *page, const panel *item, raster *image,
                        FILE *script) {
    raster_clear(image);
    for (size_t i = 0; i < item->patches; i++) {
        skin_patch patch;
        if (fread(&patch.count, sizeof patch.count, 1, figure->spool) != 1 ||
            fread(patch.nodes, sizeof(skin_node), patch.count, figure->spool) != patch.count)
            return false;
        raster_paint(image, &patch, page->value.factor);
    }
    const double factor = page->length.factor;
    fprintf(script,
            "plot '-' binary array=(%zu,%zu) format='%%float32' origin=(%.17g,%.17g) dx=%.17g "
            "dy=%.17g with image\n",
            image->size[0], image->size[1], factor * image->corner[0], factor * image->corner[1],
            factor * image->pixel, factor * image->pixel);
    fwrite(image->values, sizeof(float), image->size[0] * image->size[1], script);
    fputc('\n', script);
    return true;
}

static bool open_image(raster *image, const layout *page, double dots_per_inch, ppm_pool *pool,
                       ppm_error *error) {
    image->pixel = (page->view[0].to - page->view[0].from) / (page->panel[0] * dots_per_inch);
    for (size_t a = 0; a < 2; a++) {
        image->size[a] = (size_t)fmax(page->panel[a] * dots_per_inch, 2);
        image->corner[a] = page->view[a].from + image->pixel / 2;
    }
    image->values = PPM_NEW(pool, float, image->size[0] * image->size[1], error);
    return image->values != NULL;
}

bool panels_draw(const panels *figure, ppm_error *error) {
    const char *path = ppm_option_text(figure->arguments, "plot");
    const bool animated = panels_animate(path);
    const size_t shown = animated ? 1 : figure->count;
    const layout page = lay_out(figure, shown);
    raster image;
    ppm_plot plot;
    if (!open_image(&image, &page, animated ? 100 : 300, figure->arguments->pool, error) ||
        !ppm_plot_open(&plot, path, page.page[0], page.page[1], error))
        return false;
    rewind(figure->spool);
    write_scales(figure, &page, plot.script);
    fputs(animated ? "" : "set multiplot\n", plot.script);
    bool whole = true;
    for (size_t p = 0; whole && p < figure->count; p++) {
        write_frame(figure, &page, p % shown, shown, plot.script);
        write_caption(figure, &page, &figure->items[p], plot.script);
        whole = write_image(figure, &page, &figure->items[p], &image, plot.script) ||
                spool_failed(error);
    }
    fputs(animated ? "" : "unset multiplot\n", plot.script);
    return ppm_plot_close(&plot, whole, error);
}
