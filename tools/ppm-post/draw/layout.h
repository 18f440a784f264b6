/* Where contour panels stand on the page, and the axes, captions and colour bar around them. */
#ifndef POST_LAYOUT_H
#define POST_LAYOUT_H

#include "label.h"
#include "panels.h"

typedef struct {
    size_t columns, rows;
    interval view[2];
    double panel[2], page[2], above; /* in inches */
    display_unit length, value, time;
} layout;

/* `shown` panels are on the page at once, and `slot` counts them in reading order. */
layout layout_plan(const panels *figure, size_t shown);
void layout_write_scales(const panels *figure, const layout *page, FILE *script);
void layout_write_frame(const panels *figure, const layout *page, size_t slot, size_t shown,
                        FILE *script);
void layout_write_caption(const panels *figure, const layout *page, const panel *item,
                          FILE *script);

#endif
