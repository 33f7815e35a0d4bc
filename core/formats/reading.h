/* The options that say how files are to be read. A problem appends the groups that concern it to
 * its parameters; a reader takes an option where it has an effect, and the rest get a warning. */
#ifndef OTB_CORE_FORMATS_READING_H
#define OTB_CORE_FORMATS_READING_H

#include "core/base/notes.h"
#include "core/base/settings.h"

// clang-format off
#define OTB_CHOICE_PARAM(name, choices, help) {name, OTB_PARAM_CHOICE, NULL, help, choices, 0, 0}

#define OTB_TABLE_PARAMS(columns_help)                                                             \
    {"columns", OTB_PARAM_TEXT, NULL, columns_help ", by name or by number from 1", "A,B,...", 0,  \
     0},                                                                                           \
    OTB_CHOICE_PARAM("header", "yes|no", "whether the first row of a table names its columns"),    \
    OTB_CHOICE_PARAM("hash", "comment|data", "what a row is whose label starts with # or %"),       \
    OTB_CHOICE_PARAM("decimal", "point|comma", "the decimal mark, where 1.234 leaves it in doubt")

#define OTB_MASS_PARAM                                                                             \
    {"mass", OTB_PARAM_TEXT, NULL, "the column of masses; none for equal masses", "COLUMN|none",   \
     0, 0}

#define OTB_MATCH_PARAM                                                                            \
    OTB_CHOICE_PARAM("match", "names|position", "how columns, rows and weights with labels are paired")

#define OTB_INVERT_PARAM                                                                           \
    {"invert", OTB_PARAM_FLAG, NULL, "dark pixels are heavy, for shapes on a light ground", NULL,  \
     0, 0}

#define OTB_MIRROR_PARAM                                                                           \
    OTB_CHOICE_PARAM("mirror", "yes|no", "whether triplets give half of a symmetric matrix")

#define OTB_NAMES_PARAM                                                                            \
    OTB_CHOICE_PARAM("names", "exact|any-case", "whether Paris and paris are two names or one")

#define OTB_MATRIX_PARAMS                                                                          \
    OTB_CHOICE_PARAM("as", "table|triplets", "a cell for each entry, or rows of row,column,value"),\
    OTB_TABLE_PARAMS("the columns of the table, or the three of the triplets"),                    \
    OTB_MIRROR_PARAM, OTB_MATCH_PARAM

#define OTB_GRAPH_PARAMS                                                                           \
    OTB_CHOICE_PARAM("as", "edges|adjacency", "a row for each arc, or a square matrix"),           \
    OTB_TABLE_PARAMS("the columns of tails, heads and perhaps weights"), OTB_NAMES_PARAM,          \
    OTB_MATCH_PARAM,                                                                               \
    OTB_CHOICE_PARAM("zeros", "arcs|absent|off-diagonal",                                          \
                     "whether the zeros of an adjacency matrix are arcs")
// clang-format on

typedef enum otb_read_option {
    OTB_READ_AS,
    OTB_READ_COLUMNS,
    OTB_READ_MASS,
    OTB_READ_INVERT,
    OTB_READ_HEADER,
    OTB_READ_HASH,
    OTB_READ_DECIMAL,
    OTB_READ_MATCH,
    OTB_READ_NAMES,
    OTB_READ_MIRROR,
    OTB_READ_ZEROS,
    OTB_READ_OPTION_COUNT
} otb_read_option;

/* A zeroed one has no options, and records nothing. */
typedef struct otb_reading {
    otb_notes *notes;
    const char *given[OTB_READ_OPTION_COUNT]; /* null if not; a flag is "yes" or "no" */
    bool taken[OTB_READ_OPTION_COUNT];
} otb_reading;

/* Picks the options out of `settings` by their names. It points into the settings. */
otb_reading otb_reading_of(const otb_param *params, const otb_setting *settings, otb_notes *notes);

/* The option's value or null, and whether it has the value `choice`. A value that is returned or
 * matched counts as taken. */
const char *otb_reading_take(otb_reading *reading, otb_read_option option);
bool otb_reading_says(otb_reading *reading, otb_read_option option, const char *choice);

/* After the last file: warns of each option that was given and not taken. */
otb_status otb_reading_finish(const otb_reading *reading, otb_error *error);

#endif
