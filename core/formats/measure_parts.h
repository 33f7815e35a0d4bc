/* The two ways in which a file gives a measure: as points, or as a density on a grid. */
#ifndef OTB_CORE_FORMATS_MEASURE_PARTS_H
#define OTB_CORE_FORMATS_MEASURE_PARTS_H

#include "core/formats/table_parts.h"

/* Both leave the masses to be normalised, and record the input. */

/* A point for each row. If `axes` is not 0, the format makes the first `axes` columns the
 * coordinates. `names` gets those of the coordinates, or null. */
otb_status otb_measure_of_points(otb_pool *pool, otb_table *table, size_t axes,
                                 otb_reading *reading, otb_measure *measure, const char ***names,
                                 otb_error *error);

/* Takes over the values. `inverted` says that they were, for the record. */
otb_status otb_measure_of_grid(otb_pool *pool, const char *path, const otb_array *grid,
                               bool inverted, otb_notes *notes, otb_measure *measure,
                               otb_error *error);

otb_status otb_measure_of_image(otb_pool *pool, const char *path, const otb_image *image,
                                otb_reading *reading, otb_measure *measure, otb_error *error);

/* A grid under --invert, for which the greatest value stands for white. */
otb_status otb_measure_of_array(otb_pool *pool, const char *path, const otb_array *array,
                                otb_reading *reading, otb_measure *measure, otb_error *error);

/* Whether the table is one of DOTmark's, dataN_10xx.csv with N x N cells. */
bool otb_is_dotmark_file(const otb_table *table);

/* Whether rows of coordinates without masses may as well be a density on a grid. */
bool otb_points_may_be_grid(const otb_dense *points);

/* Sets height and width if the points are exactly the pixels of a grid, row by row. */
void otb_measure_recognise_grid(otb_measure *measure);

#endif
