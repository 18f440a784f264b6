#include "vtu.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    FILE *file;
    uint32_t bits;
    int32_t bytes;
} base64;

static void base64_flush(base64 *coder) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (int32_t d = 0; d < 4 && coder->bytes > 0; d++)
        putc_unlocked(d <= coder->bytes ? digits[coder->bits >> (18 - 6 * d) & 63] : '=',
                      coder->file);
    *coder = (base64){.file = coder->file};
}

/* The lowest byte first, whatever the machine. */
static void base64_put(base64 *coder, uint64_t value, size_t size) {
    for (; size > 0; size--, value >>= 8) {
        coder->bits |= (uint32_t)(value & 0xff) << (16 - 8 * coder->bytes);
        if (++coder->bytes == 3)
            base64_flush(coder);
    }
}

void xml_write_text(FILE *file, const char *text) {
    for (; *text; text++)
        fprintf(file, strchr("&<>\"'\t\n\r", *text) ? "&#%d;" : "%c", *text);
}

static base64 begin_array(FILE *file, const vtu_array *array, size_t points) {
    static const char *const types[] = {"Float64", "Int64", "UInt8"};
    fprintf(file, "<DataArray type=\"%s\" Name=\"", types[array->type]);
    xml_write_text(file, array->name);
    if (array->components > 1)
        fprintf(file, "\" NumberOfComponents=\"%zu", array->components);
    fputs("\" format=\"binary\">", file);
    base64 coder = {.file = file};
    base64_put(&coder, points * array->components * (array->type == VTU_BYTE ? 1 : 8), 8);
    return coder;
}

static void end_array(base64 *coder) {
    base64_flush(coder);
    fputs("</DataArray>\n", coder->file);
}

static void write_array(FILE *file, const vtu_array *array, size_t points) {
    base64 coder = begin_array(file, array, points);
    for (size_t i = 0; i < points; i++)
        for (size_t c = 0; c < array->components; c++) {
            uint64_t bits = 0;
            if (array->type == VTU_FLOAT)
                memcpy(&bits, &array->values[c][i], sizeof bits);
            else
                bits = (uint64_t)llround(array->values[c][i]);
            base64_put(&coder, bits, array->type == VTU_BYTE ? 1 : 8);
        }
    end_array(&coder);
}

static void write_sequence(FILE *file, const char *name, size_t first, size_t step, size_t points) {
    base64 coder = begin_array(
        file, &(vtu_array){name, step ? VTU_INTEGER : VTU_BYTE, .components = 1}, points);
    for (size_t i = 0; i < points; i++)
        base64_put(&coder, first + i * step, step ? 8 : 1);
    end_array(&coder);
}

void vtu_write(FILE *file, size_t points, const double *const position[3], const vtu_array *arrays,
               size_t count) {
    enum { VTK_VERTEX = 1 };
    fprintf(file,
            "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
            "byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n"
            "<Piece NumberOfPoints=\"%zu\" NumberOfCells=\"%zu\">\n<Points>\n",
            points, points);
    write_array(file, &(vtu_array){"Points", VTU_FLOAT, 3, {position[0], position[1], position[2]}},
                points);
    fputs("</Points>\n<Cells>\n", file);
    write_sequence(file, "connectivity", 0, 1, points);
    write_sequence(file, "offsets", 1, 1, points);
    write_sequence(file, "types", VTK_VERTEX, 0, points);
    fputs("</Cells>\n<PointData>\n", file);
    for (size_t a = 0; a < count; a++)
        write_array(file, &arrays[a], points);
    fputs("</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n", file);
}
