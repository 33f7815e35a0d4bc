/* The parsers of single formats, which the readers of read.h choose among. */
#ifndef OTB_CORE_FORMATS_PARSERS_H
#define OTB_CORE_FORMATS_PARSERS_H

#include "core/formats/cell.h"
#include "core/formats/read.h"
#include "core/formats/size_limits.h"
#include "core/formats/source.h"

/* A word of the current line, as a value under a set of otb_allow or as a bounded integer. */
otb_status otb_line_real(const otb_lines *lines, const char *word, unsigned allow, double *value,
                         otb_error *error);
otb_status otb_line_integer(const otb_lines *lines, const char *word, const char *name, int64_t min,
                            int64_t max, int64_t *value, otb_error *error);

/* Refuses a count of items that the rest of the file is too short for. */
otb_status otb_lines_expect(const otb_lines *lines, uint64_t count, size_t bytes_each,
                            const char *items, otb_error *error);

/* A NumPy array in C order. Its sides past the rank are 1. */
typedef struct otb_array {
    size_t rank, shape[OTB_MAX_AXES];
    double *values;
} otb_array;

otb_status otb_parse_array(otb_pool *pool, const otb_source *source, unsigned allow,
                           otb_array *array, otb_error *error);

/* An array of one or two axes. A vector becomes one column. */
otb_status otb_parse_npy(otb_pool *pool, const otb_source *source, unsigned allow,
                         otb_dense *matrix, otb_error *error);

/* A Matrix Market file's entries in its own order, each followed by its mirror image if any. */
typedef struct otb_market {
    size_t rows, cols, count;
    bool is_sparse;
    otb_triplet *entries;
    double *imaginary; /* null unless complex */
} otb_market;

otb_status otb_parse_market(otb_pool *pool, const otb_source *source, unsigned allow,
                            otb_market *market, otb_error *error);

/* Sums repeated entries, and may overwrite them. */
otb_status otb_market_to_matrix(otb_pool *pool, const char *path, otb_market *market,
                                unsigned allow, otb_matrix *matrix, otb_error *error);
otb_status otb_parse_market_matrix(otb_pool *pool, const otb_source *source, unsigned allow,
                                   otb_matrix *matrix, otb_error *error);

/* Points with named properties. The values are as stored, and may be NaN. */
typedef struct otb_columns {
    otb_dense values;
    const char **names; /* in lower case */
    size_t axes;        /* the first columns, which are the coordinates */
} otb_columns;

/* A source of the kind OTB_FILE_COLUMNS. */
otb_status otb_parse_columns(otb_pool *pool, const otb_source *source, otb_columns *columns,
                             otb_error *error);

bool otb_source_is_image(const otb_source *source);
otb_status otb_parse_image(otb_pool *pool, const otb_source *source, size_t index, otb_image *image,
                           otb_error *error);

bool otb_is_dimacs_graph(const otb_lines *lines);
otb_status otb_parse_dimacs_graph(otb_pool *pool, otb_lines *lines, otb_graph *graph,
                                  otb_notes *notes, otb_error *error);

/* A graph with room for its arcs, all of weight 1. */
otb_status otb_graph_allocate(otb_pool *pool, size_t arc_count, otb_graph *graph, otb_error *error);

/* Drops the vertices that no arc touches, if a header declared more than OTB_MAX_UNUSED. */
otb_status otb_graph_drop_unused(otb_pool *pool, const char *path, otb_graph *graph,
                                 otb_notes *notes, otb_error *error);

#endif
