/* The two ways in which a table or an array gives a graph. Both record the input. */
#ifndef OTB_CORE_FORMATS_GRAPH_PARTS_H
#define OTB_CORE_FORMATS_GRAPH_PARTS_H

#include "core/formats/matrix_parts.h"

otb_status otb_graph_of_edge_list(otb_pool *pool, otb_table *table, otb_reading *reading,
                                  otb_graph *graph, otb_error *error);

/* Whether the header names the two ends of an arc. */
bool otb_table_names_ends(const otb_table *table);

otb_status otb_graph_of_adjacency(otb_pool *pool, const otb_table *table, otb_reading *reading,
                                  otb_graph *graph, otb_error *error);
otb_status otb_graph_of_market(otb_pool *pool, const char *path, const otb_market *market,
                               otb_reading *reading, otb_graph *graph, otb_error *error);

/* Follows --as, or else decides by the table's shape, with a warning if it may be either. */
otb_status otb_table_is_adjacency(otb_table *table, otb_reading *reading, bool *is_adjacency,
                                  otb_error *error);

/* `form` follows the counts, as in "in DIMACS". */
void otb_graph_record(const char *path, const otb_graph *graph, const char *form, otb_notes *notes);

#endif
