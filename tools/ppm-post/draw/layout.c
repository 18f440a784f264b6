#include "layout.h"

#include <math.h>
#include <string.h>

/* In inches. */
static const double LEFT = 0.75, BELOW = 0.66, ABOVE = 0.35, GAP = 0.25, BAR = 1.15, HEADING = 0.3,
                    LINE = 0.18, LETTER = 0.085;

static double magnitude(interval span) {
    return fmax(fabs(span.from), fabs(span.to));
}

layout layout_plan(const panels *figure, size_t shown) {
    layout page = {.above = ABOVE + (*figure->items[0].label ? LINE : 0)};
    double sides[2], latest = 0;
    for (size_t a = 0; a < 2; a++)
        sides[a] = figure->extent[a].to - figure->extent[a].from;
    const double margin = fmax(0.02 * fmax(sides[0], sides[1]), 1e-12);
    for (size_t a = 0; a < 2; a++) {
        page.view[a] = (interval){figure->extent[a].from - margin, figure->extent[a].to + margin};
        sides[a] += 2 * margin;
    }
    const double ideal = ceil(sqrt(2 * (double)shown * sides[1] / sides[0]));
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

void layout_write_scales(const panels *figure, const layout *page, FILE *script) {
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
    fprintf(script, "set label 1 at screen %g,%g center\n",
            0.5 + (LEFT - BAR - GAP) / (2 * page->page[0]), 1 - 0.55 * HEADING / page->page[1]);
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

void layout_write_caption(const panels *figure, const layout *page, const panel *item,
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
void layout_write_frame(const panels *figure, const layout *page, size_t slot, size_t shown,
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
