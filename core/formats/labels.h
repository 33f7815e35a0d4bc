/* Pairing the labels that two files, or the two sides of a matrix, give to the same things. */
#ifndef OTB_CORE_FORMATS_LABELS_H
#define OTB_CORE_FORMATS_LABELS_H

#include "core/formats/reading.h"

/* Points each label at a copy in the pool, and returns the list; null if the pool has failed. */
const char **otb_copy_labels(otb_pool *pool, const char **labels, size_t count);

typedef enum otb_likeness {
    OTB_SAME_ORDER,
    OTB_REORDERED,   /* the same labels, each once, in another order */
    OTB_MISPLACED,   /* other labels, and a shared one stands in another place */
    OTB_OVERLAPPING, /* other labels, and the shared ones stand in the same places */
    OTB_UNRELATED    /* none is shared */
} otb_likeness;

/* Compares the labels as they stand, and failing that without case, units and punctuation, since R
 * turns "New York" into New.York and 11 into X11. If they are reordered, have[order[i]] is
 * want[i]. */
otb_status otb_compare_labels(otb_pool *pool, const char *const *have, const char *const *want,
                              size_t count, otb_likeness *likeness, size_t **order,
                              otb_error *error);

/* One side of a pairing, with its name for messages, such as "the rows of c.csv". */
typedef struct otb_labelled {
    const char *name;
    const char *const *labels; /* may be null */
} otb_labelled;

/* The order that puts `have` as `want` is, as above; null to pair them by position. It follows
 * --match, and without that option warns where names and positions may disagree: where a
 * shared label is out of place, or, with `expect_same`, wherever the labels differ. */
otb_status otb_pair_labels(otb_pool *pool, otb_labelled have, otb_labelled want, size_t count,
                           bool expect_same, otb_reading *reading, size_t **order,
                           otb_error *error);

/* In each of the rows, entry j becomes what entry order[j] was. */
otb_status otb_reorder_columns(double *values, size_t rows, size_t cols, const size_t *order,
                               otb_error *error);

#endif
