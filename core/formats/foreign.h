/* Formats that are known but not read. Each is refused by its name, with what to convert it to. */
#ifndef OTB_CORE_FORMATS_FOREIGN_H
#define OTB_CORE_FORMATS_FOREIGN_H

#include "core/formats/file_names.h"
#include "core/formats/source.h"

#define OTB_AS_POINTS "; save its points as PLY or CSV"
#define OTB_AS_ARRAY "; save the array as .npy"
#define OTB_AS_TABLE "; save the table as CSV"
#define OTB_AS_IMAGE "; convert it to PNG or TIFF"
#define OTB_AS_EDGES "; save the graph as an edge list u,v,weight"

/* Each gives what follows "FILE is ", or null. A file that could be a table is never named. */

/* By the bytes of a source that is not yet decoded. */
const char *otb_foreign_binary(const otb_source *source);

/* By the name of a file that turned out to be no text. */
const char *otb_foreign_suffix(const char *path);

/* By the grammar of a decoded text. */
const char *otb_foreign_text(const otb_source *source);

/* Whether the text is one JSON array or object, or an object on each line. */
bool otb_looks_like_json(const char *text);

#endif
