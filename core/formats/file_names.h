/* What the ending of a file's name promises. */
#ifndef OTB_CORE_FORMATS_FILE_NAMES_H
#define OTB_CORE_FORMATS_FILE_NAMES_H

#include "core/base/text.h"

/* Bits, so that a set of formats is their union. */
typedef enum otb_named_format {
    OTB_NAMED_NOTHING = 0, /* no ending, or an unknown one */
    OTB_NAMED_JSON = 1 << 0,
    OTB_NAMED_CSV = 1 << 1,
    OTB_NAMED_TSV = 1 << 2,
    OTB_NAMED_NPY = 1 << 3,
    OTB_NAMED_NPZ = 1 << 4,
    OTB_NAMED_MARKET = 1 << 5,
    OTB_NAMED_DIMACS = 1 << 6,
    OTB_NAMED_PICTURE = 1 << 7,
    OTB_NAMED_OTHER = 1 << 8, /* a known format that nothing here writes */

    OTB_NAMED_TABLE = OTB_NAMED_CSV | OTB_NAMED_TSV,
    OTB_NAMED_MATRIX = OTB_NAMED_NPY | OTB_NAMED_NPZ | OTB_NAMED_MARKET
} otb_named_format;

/* A last .gz is passed over: any file may be compressed. */
otb_named_format otb_format_of_name(const char *path);

/* Refuses a name that promises a format outside the set. `what` is as in "a solution of ot". */
otb_status otb_check_name(const char *path, unsigned formats, const char *what, otb_error *error);

/* Refuses, for a folder that is yet to be made, a name that promises a file. */
otb_status otb_check_folder_name(const char *path, const char *what, otb_error *error);

/* Whether the path ends in one of `suffixes` ("a|b", without dots), or in that and .gz. */
bool otb_has_suffix(const char *path, const char *suffixes);

#endif
