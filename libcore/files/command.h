/* Command lines. One table per command feeds the parser, its errors and --help. */
#ifndef PPM_COMMAND_H
#define PPM_COMMAND_H

#include "basics/key.h"
#include "basics/pool.h"

typedef struct {
    const char *name;  /* without the dashes; NULL ends a table */
    const char *value; /* what follows it, such as "FILE"; NULL for a flag */
    const char *help;
    char letter;
    bool repeats;
    bool unrecorded; /* cannot change the result, so it stays out of a stream's provenance */
} ppm_option;

#define PPM_OPTION_OUTPUT                                                                          \
    { "output", "FILE", "write to FILE, not to standard output", 'o', .unrecorded = true }
#define PPM_OPTION_SET                                                                             \
    { "set", "KEY=YAML", "override a value of the case; null removes it", .repeats = true }

typedef struct {
    const ppm_option *option;
    const char *value;
} ppm_given;

typedef struct {
    ppm_pool *pool; /* freed when the command returns */
    const char **operands;
    size_t operand_count;
    ppm_given *given;
    size_t given_count;
    const char *line; /* quoted for a shell, without the unrecorded options */
} ppm_arguments;

typedef struct {
    const char *name; /* NULL if the tool has only this command */
    const char *operands;
    const char *summary;
    const char *example;
    const ppm_option *options;
    const ppm_option *more; /* further options, shared with other commands */
    size_t least_operands, most_operands;
    bool (*run)(const ppm_arguments *arguments, ppm_error *error);
} ppm_command;

typedef struct {
    const char *name;
    const char *summary;
    const ppm_command *const *commands; /* ends with NULL */
    const ppm_key *keys;                /* what --keys lists; NULL if it reads no case */
} ppm_tool;

/* The whole of a tool's main: returns the exit status, after one line for an error. */
int ppm_tool_main(const ppm_tool *tool, int argc, char **argv);

/* An option's value ("" for a flag), or NULL if it was not given. */
const char *ppm_option_text(const ppm_arguments *arguments, const char *name);
/* The index-th value of an option that repeats, or NULL past the last. */
const char *ppm_option_nth(const ppm_arguments *arguments, const char *name, size_t index);
/* Leaves *value as it is if the option was not given. */
bool ppm_option_number(const ppm_arguments *arguments, const char *name, ppm_quantity quantity,
                       ppm_range range, double *value, ppm_error *error);
/* NULL past the last. */
const char *ppm_operand(const ppm_arguments *arguments, size_t index);

/* For command.c and command_help.c. */
const ppm_option *ppm_command_option(const ppm_command *command, size_t index);
void ppm_print_help(const ppm_tool *tool, const ppm_command *command);
void ppm_print_keys(const ppm_key *root);

#endif
