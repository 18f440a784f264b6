#include "frame.h"

#include "solver/parallel/ranks.h"

const frame_field frame_fields[FRAME_FIELDS] = {
    {"ux", "m", 1},      {"uy", "m", 2},          {"uz", "m", 4},       {"vx", "m/s", 1},
    {"vy", "m/s", 2},    {"vz", "m/s", 4},        {"sig_xx", "Pa", 0},  {"sig_yy", "Pa", 0},
    {"sig_zz", "Pa", 0}, {"sig_xy", "Pa", 3},     {"sig_yz", "Pa", 6},  {"sig_zx", "Pa", 5},
    {"p", "Pa", 0},      {"q", "Pa", 0},          {"eps_vp", "1", 0},   {"eps_qp", "1", 0},
    {"damage", "1", 0},  {"temperature", "C", 0}, {"suction", "Pa", 0}, {"sr", "1", 0},
    {"pc", "Pa", 0},     {"pc_sat", "Pa", 0},     {"v", "1", 0}};

bool frame_declare(ppm_header *header, ppm_error *error) {
    for (size_t i = 0; i < FRAME_FIELDS; i++)
        if (!ppm_header_add_column(
                header, (ppm_column){"frame", frame_fields[i].name, "f64", frame_fields[i].unit},
                error))
            return false;
    return true;
}

bool frame_write(const ppm_simulation *simulation, double time, double *buffer, ppm_writer *writer,
                 ppm_error *error) {
    const ppm_body *body = &simulation->body;
    if (ppm_rank() == 0)
        ppm_writer_begin(writer, "frame", time, (size_t)body->cloud->count);
    for (int64_t field = 0; field < FRAME_FIELDS; field++) {
        for (int64_t slot = 0; slot < body->slot_count; slot++)
            buffer[slot] = *ppm_body_at(body, &body->report, slot, field);
        ppm_body_gather(body, buffer);
        if (ppm_rank() == 0) {
            ppm_mirror_column(&simulation->mirror, buffer, frame_fields[field].axes);
            ppm_body_put_column(body, buffer, writer);
        }
    }
    return ppm_ranks_agree(ppm_rank() > 0 || ppm_writer_end(writer, error), error);
}

bool record_copy(const ppm_record *record, ppm_writer *writer, ppm_error *error) {
    ppm_writer_begin(writer, record->name, record->time, record->rows);
    for (size_t c = 0; c < writer->header->column_count; c++) {
        const ppm_column *column = &writer->header->columns[c];
        const double *values =
            ppm_record_is(record, column->record) ? ppm_record_column(record, column->name) : NULL;
        if (values)
            ppm_writer_put(writer, values, record->rows);
    }
    return ppm_writer_end(writer, error);
}
