#include "panels.h"

#include "files/plot.h"
#include "layout.h"
#include "raster.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum { MOST_PANELS = 64 };

bool panels_animate(const char *path) {
    const char *extension = path ? strrchr(path, '.') : NULL;
    return extension && strcasecmp(extension, ".gif") == 0;
}

static void widen(interval *span, double value) {
    *span = (interval){fmin(span->from, value), fmax(span->to, value)};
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
    const layout page = layout_plan(figure, shown);
    raster image;
    ppm_plot plot;
    if (!open_image(&image, &page, animated ? 100 : 300, figure->arguments->pool, error) ||
        !ppm_plot_open(&plot, path, page.page[0], page.page[1], error))
        return false;
    rewind(figure->spool);
    layout_write_scales(figure, &page, plot.script);
    fputs(animated ? "" : "set multiplot\n", plot.script);
    bool whole = true;
    for (size_t p = 0; whole && p < figure->count; p++) {
        layout_write_frame(figure, &page, p % shown, shown, plot.script);
        layout_write_caption(figure, &page, &figure->items[p], plot.script);
        whole = write_image(figure, &page, &figure->items[p], &image, plot.script) ||
                spool_failed(error);
    }
    fputs(animated ? "" : "unset multiplot\n", plot.script);
    return ppm_plot_close(&plot, whole, error);
}
