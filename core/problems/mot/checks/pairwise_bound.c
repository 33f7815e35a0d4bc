/* The checker's bound on MIN of a pairwise cost, by Russian-doll search: solve the problem on the
 * first marginal, then on the first two, and so on. Each search fixes indices from the last down,
 * so what it has left is an earlier problem, whose optimum is known, plus the links to the indices
 * that it has fixed. */
#include "core/base/numeric.h"
#include "core/problems/checks/effort.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/pairwise.h"

#include <fenv.h>

/* After this many additions, open branches keep the bound that they have. */
static const double work_limit = 1e10;

typedef struct dolls {
    const size_t *start;
    size_t total;
    const double *matrix, *weights;
    double *links;   /* a flat vector for each depth: the terms with the fixed indices */
    double *optimum; /* [m]: a bound on MIN over the first m marginals */
    double *floor;   /* [m]: the sum of the least term of each pair among them */
    double least, slack;
    otb_effort effort;
} dolls;

/* A bound on what the first `left` marginals add, given their links. */
static double remainder_bound(const dolls *self, size_t left, const double *links) {
    double by_doll = self->optimum[left], by_floor = self->floor[left];
    for (size_t i = 0; i < left; i++) {
        double link = INFINITY, reduced = INFINITY;
        for (size_t r = self->start[i]; r < self->start[i + 1]; r++) {
            const double own = links[r] - self->weights[r];
            link = links[r] < link ? links[r] : link;
            reduced = own < reduced ? own : reduced;
        }
        by_doll += link;
        by_floor += reduced;
    }
    return fmax(by_doll, by_floor);
}

/* Tries each index of marginal i; `fixed` is the reduced cost of those above it. */
static void open_doll(dolls *self, size_t i, double fixed) {
    const double *links = self->links + (i + 1) * self->total;
    double *next = self->links + i * self->total;
    for (size_t r = self->start[i]; r < self->start[i + 1]; r++) {
        const double reduced = fixed + links[r] - self->weights[r];
        if (isinf(reduced))
            continue;
        for (size_t s = 0; s < self->start[i]; s++)
            next[s] = links[s] + self->matrix[r * self->total + s];
        self->effort.work += 3 * (double)self->start[i] + 1;
        const double bound = reduced + remainder_bound(self, i, next);
        if (bound >= self->least - self->slack)
            continue;
        if (i == 0 || otb_effort_spent(&self->effort))
            self->least = bound;
        else
            open_doll(self, i - 1, reduced);
    }
}

static double least_term(const dolls *self, size_t i, size_t l) {
    double least = INFINITY;
    for (size_t r = self->start[i]; r < self->start[i + 1]; r++)
        for (size_t s = self->start[l]; s < self->start[l + 1]; s++)
            least = fmin(least, self->matrix[r * self->total + s]);
    return least;
}

otb_status otb_pairwise_min_bound(const otb_mot *mot, const otb_mot_min_query *query, double *bound,
                                  otb_error *error) {
    OTB_TRY(otb_audit_pairwise(mot, error));
    const double *weights = query->weights;
    OTB_SCOPED_POOL(scratch);
    const size_t k = mot->marginals.count, total = mot->marginals.total;
    dolls self = {.start = mot->marginals.start,
                  .total = total,
                  .matrix = ((const otb_pairwise *)mot->cost)->matrix,
                  .weights = weights,
                  .links = OTB_NEW(&scratch, (k + 1) * total, double),
                  .optimum = OTB_NEW(&scratch, k + 1, double),
                  .floor = OTB_NEW(&scratch, k + 1, double),
                  .slack = query->slack / (double)k,
                  .effort = {.limit = work_limit, .clock = query->clock}};
    OTB_TRY(otb_pool_status(&scratch, error));
    /* The search only adds and compares, so rounding down keeps every bound a bound. */
    const int rounding = fegetround();
    fesetround(FE_DOWNWARD);
    for (size_t i = 0; i < k; i++) {
        self.floor[i + 1] = self.floor[i];
        for (size_t l = 0; l < i; l++)
            self.floor[i + 1] += least_term(&self, i, l);
        self.least = i + 1 == k ? fmin(query->goal, INFINITY) : (double)INFINITY;
        open_doll(&self, i, 0);
        self.optimum[i + 1] = self.least - self.slack;
    }
    fesetround(rounding);
    *bound = self.optimum[k];
    return OTB_OK;
}
