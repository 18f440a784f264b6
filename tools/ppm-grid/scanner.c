#include "scanner.h"

#include "basics/units.h"
#include "basics/words.h"
#include "files/text.h"

#include <stdlib.h>
#include <string.h>

bool scan_next(scanner *in) {
    for (char *line; (line = ppm_text_next_line(&in->text));) {
        in->line++;
        in->words = ppm_trim(line);
        if (*in->words && *in->words != '#')
            return true;
    }
    return false;
}

bool scan_row(scanner *in) {
    if (!scan_next(in))
        return PPM_REFUSE(in->error, "the file ends inside a section; save or copy it again");
    return *in->words != '$' ||
           PPM_REFUSE(in->error, "the section has fewer rows than it counts; save the mesh again");
}

const char *scan_word(scanner *in) {
    char *word = in->words;
    if (!*word) {
        ppm_error_set(in->error, PPM_BAD_INPUT, "too few numbers on the line; save the mesh again");
        return NULL;
    }
    char *end = word + strcspn(word, " \t");
    in->words = end + strspn(end, " \t");
    *end = '\0';
    return word;
}

bool scan_integers(scanner *in, int64_t *values, size_t count) {
    const int64_t exact = INT64_C(1) << 53;
    for (size_t i = 0; i < count; i++) {
        const char *word = scan_word(in);
        if (!word)
            return false;
        char *end = NULL;
        values[i] = strtoll(word, &end, 10);
        if (*end || values[i] > exact || values[i] < -exact)
            return PPM_REFUSE(
                in->error, "'%.60s' is not a whole number below 2^53; save the mesh again", word);
    }
    return true;
}

bool scan_lengths(scanner *in, const char *unit, double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const char *word = scan_word(in);
        if (!word || !ppm_parse_quantity(word, PPM_LENGTH, unit, &values[i], in->error))
            return false;
    }
    return true;
}

bool scan_end_of_row(scanner *in) {
    return !*in->words ||
           PPM_REFUSE(in->error, "'%.60s' is left over on the line; save the mesh again",
                      in->words);
}
