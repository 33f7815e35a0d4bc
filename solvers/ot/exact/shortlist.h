/* For each row, or each column, of a cost: the few pairs of least reduced cost. */
#ifndef OTB_SOLVERS_OT_EXACT_SHORTLIST_H
#define OTB_SOLVERS_OT_EXACT_SHORTLIST_H

#include "core/base/pool.h"

/* Line i keeps length[i] pairs from position i * width on, by rising key. */
typedef struct otb_shortlist {
    size_t lines, width;
    uint32_t *length;
    uint32_t *index;
    double *key;
    double *bar;   /* a pair gets on a line's list if its key is below this */
    double margin; /* by which a key must beat a full list, so that rounding breaks no ties */
} otb_shortlist;

static inline bool otb_shortlist_has(const otb_shortlist *list, size_t line, size_t index) {
    for (size_t k = 0; k < list->length[line]; k++)
        if (list->index[line * list->width + k] == index)
            return true;
    return false;
}

/* For a key below the line's bar. */
static inline void otb_shortlist_add(otb_shortlist *list, size_t line, size_t index, double key) {
    double *keys = list->key + line * list->width;
    uint32_t *indices = list->index + line * list->width;
    size_t at = list->length[line] < list->width ? list->length[line]++ : list->width - 1;
    for (; at > 0 && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        indices[at] = indices[at - 1];
    }
    keys[at] = key;
    indices[at] = (uint32_t)index;
    if (list->length[line] == list->width)
        list->bar[line] = keys[list->width - 1] - list->margin;
}

#endif
