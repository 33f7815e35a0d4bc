/* The two sides of a transport instance, for code that treats them alike. */
#ifndef OTB_SOLVERS_OT_EXACT_SIDE_H
#define OTB_SOLVERS_OT_EXACT_SIDE_H

#include "core/problems/ot/ot.h"

typedef enum otb_side { OTB_SOURCES, OTB_TARGETS } otb_side;

static inline otb_side otb_other_side(otb_side side) {
    return side == OTB_SOURCES ? OTB_TARGETS : OTB_SOURCES;
}

static inline const otb_measure *otb_side_measure(const otb_ot_data *data, otb_side side) {
    return side == OTB_SOURCES ? &data->source : &data->target;
}

/* Where a side starts in an array over all nodes, which has the sources first. */
static inline size_t otb_side_start(const otb_ot_data *data, otb_side side) {
    return side == OTB_SOURCES ? 0 : data->source.count;
}

#endif
