/* An order of elimination that keeps a factorisation sparse, for columns that join only rows which
 * lie near each other. Neighbouring rows are grouped into tiles, which go by minimum degree. */
#ifndef OTB_SOLVERS_MOT_MASTER_ORDERING_H
#define OTB_SOLVERS_MOT_MASTER_ORDERING_H

#include "core/kernels/tile.h"
#include "solvers/mot/master/columns.h"

typedef struct otb_ordering {
    size_t tiles;
    uint32_t *position; /* of each row, below tiles * OTB_TILE */
    bool *pattern;      /* [c * tiles + r]: whether the tiles c < r are joined, with the fill */
} otb_ordering;

static inline size_t otb_tile_count(size_t rows) {
    return (rows + OTB_TILE - 1) / OTB_TILE;
}

/* `by_place` lists all rows, with neighbours mostly close together. If the run expires, the
 * positions are still an order, but the pattern lacks some fill. */
otb_status otb_minimum_degree(otb_pool *pool, const otb_columns *columns, const uint32_t *by_place,
                              otb_run *run, otb_ordering *ordering, otb_error *error);

#endif
