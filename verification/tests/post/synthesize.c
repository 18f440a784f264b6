/* Turns a grid into a run whose fields are given by formulas, so that every answer is known.
   Usage: synthesize [--frames N] RECORD:NAME:UNIT=EXPRESSION... < GRID > RUN
   The frames, and a sample with each, run from t = 0 to t = 1. */
#include "files/command.h"
#include "files/expression.h"
#include "files/stream.h"

#include <string.h>

typedef struct {
    ppm_header header;
    ppm_writer writer;
    ppm_record grid;
    size_t grid_columns;
    ppm_expression *formulas[64]; /* of the columns after the grid's */
} script;

static bool add_formula(script *plan, const char *definition, ppm_error *error) {
    char record[9], name[64], unit[16];
    const char *formula = strchr(definition, '=');
    if (!formula || sscanf(definition, "%8[^:]:%63[^:]:%15[^=]", record, name, unit) != 3)
        return PPM_REFUSE(error, "'%s' is not RECORD:NAME:UNIT=EXPRESSION", definition);
    ppm_expression **slot = &plan->formulas[plan->header.column_count - plan->grid_columns];
    *slot = ppm_expression_compile(formula + 1, plan->header.pool, error);
    return *slot &&
           ppm_header_add_column(&plan->header, (ppm_column){record, name, "f64", unit}, error);
}

static bool write_record(script *plan, const char *record, double time, size_t rows,
                         ppm_error *error) {
    const double *x = ppm_record_column(&plan->grid, "x"), *y = ppm_record_column(&plan->grid, "y"),
                 *z = ppm_record_column(&plan->grid, "z");
    ppm_writer_begin(&plan->writer, record, time, rows);
    for (size_t c = plan->grid_columns; c < plan->header.column_count; c++)
        for (size_t i = 0; i < rows && strcmp(plan->header.columns[c].record, record) == 0; i++) {
            const double value = ppm_expression_value(plan->formulas[c - plan->grid_columns],
                                                      (double[]){x[i], y[i], z[i]}, time);
            ppm_writer_put(&plan->writer, &value, 1);
        }
    return ppm_writer_end(&plan->writer, error);
}

static bool write_run(script *plan, size_t frames, ppm_error *error) {
    ppm_output output;
    if (!ppm_output_open(&output, NULL, PPM_BINARY, error) ||
        !ppm_writer_open(&plan->writer, &output, &plan->header, error))
        return false;
    ppm_writer_begin(&plan->writer, "grid", 0, plan->grid.rows);
    ppm_writer_put(&plan->writer, plan->grid.values, plan->grid.rows * plan->grid_columns);
    bool whole = ppm_writer_end(&plan->writer, error);
    for (size_t f = 0; whole && f <= frames; f++)
        whole = write_record(plan, "sample", (double)f / (double)frames, 1, error) &&
                write_record(plan, "frame", (double)f / (double)frames, plan->grid.rows, error);
    return whole && ppm_writer_finish(&plan->writer, error);
}

static bool synthesize(const ppm_arguments *arguments, ppm_error *error) {
    double frames = 1;
    ppm_reader reader;
    script plan = {0};
    bool whole = ppm_option_number(arguments, "frames", PPM_RATIO, PPM_POSITIVE, &frames, error) &&
                 ppm_reader_open(&reader, NULL, arguments->pool, error) &&
                 ppm_reader_next(&reader, &plan.grid, error) == PPM_READ_RECORD &&
                 ppm_reader_next(&reader, &(ppm_record){0}, error) == PPM_READ_END;
    if (whole) {
        plan.header = reader.header;
        plan.grid_columns = plan.header.column_count;
        whole = add_formula(&plan, "sample:time:s=t", error);
    }
    for (size_t i = 0; whole && i < arguments->operand_count; i++)
        whole = add_formula(&plan, arguments->operands[i], error);
    whole = whole && write_run(&plan, (size_t)frames, error);
    ppm_record_free(&plan.grid);
    return whole;
}

int main(int argc, char **argv) {
    const ppm_command command = {.operands = "DEFINITION...",
                                 .options = (const ppm_option[]){{.name = "frames", .value = "N"},

                                                                 {0}},
                                 .least_operands = 1,
                                 .most_operands = 60,
                                 .run = synthesize};
    const ppm_tool tool = {.name = "synthesize",
                           .commands = (const ppm_command *[]){&command, NULL}};
    return ppm_tool_main(&tool, argc, argv);
}
