/* Random data of the kinds that break solvers. An instance draws a style, then its numbers in it.
 */
#ifndef OTB_TESTS_DIFFERENTIAL_DRAW_H
#define OTB_TESTS_DIFFERENTIAL_DRAW_H

#include "tests/differential/trial.h"

size_t draw_between(const trial *t, size_t least, size_t most); /* ends included */
bool draw_chance(const trial *t, double probability);
double draw_real(const trial *t, double least, double most);
double draw_power(const trial *t, int least, int most); /* of ten */

/* From `least` to `most` marginals, of at most `points` points each and `tuples` tuples in all. */
void draw_shape(const trial *t, size_t least, size_t most, size_t points, size_t tuples,
                tensor *problem);

typedef struct marginals {
    double mass[MAX_MARGINALS][MAX_POINTS];
} marginals;

/* Masses for the problem's shape, which it gets normalised: equal, small whole numbers with zeros,
 * Dirichlet(1), Dirichlet(0.05), tails down to 1e-30, or with one sliver; at times near copies. */
marginals draw_marginals(const trial *t, tensor *problem);

typedef struct cost_style {
    enum { COST_UNIFORM, COST_WHOLE, COST_SIGNED, COST_SPREAD, COST_NEAR_TIES, COST_KINDS } kind;
    double unit, offset;
    double penalty, penalty_share; /* big-M, in units */
    size_t rungs;                  /* a penalty is one of this many powers of it */
    double forbidden_share;
} cost_style;

cost_style draw_cost_style(const trial *t, bool may_forbid);
double draw_cost(const trial *t, const cost_style *style);

enum { MAX_DIMENSION = 4 };

typedef struct clouds {
    size_t dimension;
    double points[MAX_MARGINALS][MAX_POINTS][MAX_DIMENSION];
} clouds;

/* Points for the problem's shape: on a small grid, on a line or anywhere, with duplicates, far
 * outliers and near copies, in any unit and far from the origin. */
clouds draw_clouds(const trial *t, const tensor *problem, size_t dimension);

/* Writes measure i as the trial's next input. */
void write_cloud(trial *t, const tensor *problem, const clouds *where, const marginals *masses,
                 size_t i);

#endif
