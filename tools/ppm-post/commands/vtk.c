#include "commands.h"
#include "tools/ppm-post/draw/vtu.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The pieces wait in a folder of their own until the whole stream has been read, so that a failure
   leaves an earlier series as it was. */
typedef struct {
    ppm_output index;
    const char *stem, *name; /* the path without .pvd, and its last part */
    char *staging;
    size_t pieces;
    double time;
    vtu_array *arrays;
} series;

static const struct {
    const char *name, *components[VTU_MOST_COMPONENTS + 1];
} groups[] = {
    {"displacement", {"ux", "uy", "uz"}},
    {"velocity", {"vx", "vy", "vz"}},
    {"stress", {"sig_xx", "sig_yy", "sig_zz", "sig_xy", "sig_yz", "sig_zx"}},
};

static bool gather_group(const run *source, size_t group, vtu_array *array) {
    *array = (vtu_array){.name = groups[group].name};
    for (const char *const *name = groups[group].components; *name; name++)
        if (!field_is_wanted(source, *name) ||
            !(array->values[array->components++] = run_values(source, *name)))
            return false;
    return true;
}

static bool is_gathered(const vtu_array *arrays, size_t count, const double *values) {
    for (size_t a = 0; a < count; a++)
        for (size_t c = 0; c < arrays[a].components; c++)
            if (arrays[a].values[c] == values)
                return true;
    return false;
}

static size_t gather_arrays(const run *source, vtu_array *arrays) {
    const ppm_header *header = &source->reader.header;
    size_t count = 0;
    for (size_t g = 0; g < PPM_COUNT(groups); g++)
        count += gather_group(source, g, &arrays[count]);
    for (const ppm_column *c = header->columns; c < header->columns + header->column_count; c++) {
        const double *values = run_values(source, c->name);
        if (!values || values == source->position[0] || values == source->position[1] ||
            values == source->position[2] || is_gathered(arrays, count, values) ||
            (values != source->id && !field_is_wanted(source, c->name)))
            continue;
        arrays[count++] =
            (vtu_array){c->name,
                        *c->type == 'f' ? VTU_FLOAT : (*c->type == 'u' ? VTU_BYTE : VTU_INTEGER),
                        1,
                        {values}};
    }
    return count;
}

typedef struct {
    char text[PPM_PATH_SIZE + 32];
} piece_path;

static piece_path name_piece(const char *prefix, char joint, size_t piece) {
    piece_path path;
    snprintf(path.text, sizeof path.text, "%s%c%04zu.vtu", prefix, joint, piece);
    return path;
}

static bool write_piece(const run *source, void *context, ppm_error *error) {
    series *out = context;
    ppm_output piece;
    if (!ppm_output_open(&piece, name_piece(out->staging, '/', out->pieces).text, PPM_BINARY,
                         error))
        return false;
    vtu_write(piece.file, source->count, source->position, out->arrays,
              gather_arrays(source, out->arrays));
    /* ParaView would show frames of one time on top of each other. */
    out->time = fmax(source->frame.time,
                     out->pieces ? out->time + fmax(1e-9 * out->time, 1e-15) : -HUGE_VAL);
    fprintf(out->index.file, "<DataSet timestep=\"%s\" file=\"", ppm_format_number(out->time).text);
    xml_write_text(out->index.file, name_piece(out->name, '_', out->pieces++).text);
    fputs("\"/>\n", out->index.file);
    return ppm_output_close(&piece, true, error);
}

static bool settle_pieces(const series *out, bool whole, ppm_error *error) {
    for (size_t p = 0; p < out->pieces; p++) {
        const piece_path staged = name_piece(out->staging, '/', p),
                         final = name_piece(out->stem, '_', p);
        if (whole && rename(staged.text, final.text) != 0)
            whole = PPM_FAIL(error, "cannot write %s: %s; check the folder", final.text,
                             strerror(errno));
        if (!whole)
            remove(staged.text);
    }
    rmdir(out->staging);
    return whole;
}

static bool name_series(series *out, const char *path, ppm_pool *pool, ppm_error *error) {
    const char *extension = path ? strrchr(path, '.') : NULL;
    if (!extension || strcmp(extension, ".pvd") != 0)
        return PPM_REFUSE(error, "a series is several files; name it with -o NAME.pvd");
    out->stem = ppm_pool_format(pool, error, "%.*s", (int)(extension - path), path);
    out->staging = ppm_pool_format(pool, error, "%s.XXXXXX", path);
    if (!out->stem || !out->staging)
        return false;
    const char *slash = strrchr(out->stem, '/');
    out->name = slash ? slash + 1 : out->stem;
    return true;
}

static bool write_series(series *out, run *source, ppm_error *error) {
    if (!mkdtemp(out->staging))
        return PPM_FAIL(error, "cannot make a folder beside %s: %s; check the folder",
                        out->index.path, strerror(errno));
    fputs("<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n",
          out->index.file);
    const bool whole = run_each_frame(source, write_piece, out, error);
    fputs("</Collection>\n</VTKFile>\n", out->index.file);
    return settle_pieces(out, whole && ppm_output_flush(&out->index, error), error);
}

static bool run_vtk(const ppm_arguments *arguments, ppm_error *error) {
    const char *path = ppm_option_text(arguments, "output");
    series out = {0};
    if (!name_series(&out, path, arguments->pool, error))
        return false;
    run *source = run_open(ppm_operand(arguments, 0), arguments, (run_defaults){.time = "all"},
                           arguments->pool, error);
    if (!source || !check_fields(source, error))
        return false;
    out.arrays = PPM_NEW(arguments->pool, vtu_array, source->reader.header.column_count + 1, error);
    return out.arrays && ppm_output_open(&out.index, path, PPM_TEXT, error) &&
           ppm_output_close(&out.index, write_series(&out, source, error), error);
}

const ppm_command vtk_command = {
    .name = "vtk",
    .operands = "[FILE]",
    .summary = "Writes a series for ParaView: -o NAME.pvd, and a NAME_NNNN.vtu per frame.",
    .example = "ppm-post vtk run.ppc -o run.pvd",
    .options = (const ppm_option[]){OPTION_FIELD, {0}},
    .more = selection_options,
    .most_operands = 1,
    .run = run_vtk,
};
