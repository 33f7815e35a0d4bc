/* The checker's bound on MIN of a 2-SAT cost, by a search over repairs. Start from the assignment
 * of greatest weight. Any model must flip a variable of each clause that it breaks, so branch on
 * which. MIN is -1 - (that weight) + the least loss of a repair, or + 1 for leaving the formula
 * false. */
#include "core/base/numeric.h"
#include "core/problems/checks/effort.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/two_sat.h"

/* After this many visits to clauses, open branches keep the loss that they have. */
static const double work_limit = 3e9;

typedef struct repair {
    const uint32_t *literals;
    size_t clauses;
    bool *holds;  /* of each literal */
    bool *frozen; /* of each variable */
    double *loss; /* from flipping each variable */
    double least, slack;
    otb_effort effort;
} repair;

static void flip(repair *self, uint32_t literal) {
    self->holds[literal] = !self->holds[literal];
    self->holds[literal ^ 1] = !self->holds[literal ^ 1];
}

/* A broken clause with the fewest variables that may still flip, or null. */
static const uint32_t *broken_clause(repair *self) {
    const uint32_t *found = NULL;
    int fewest = 3;
    self->effort.work += (double)self->clauses;
    for (size_t c = 0; c < self->clauses && fewest > 0; c++) {
        const uint32_t *clause = self->literals + 2 * c;
        if (self->holds[clause[0]] || self->holds[clause[1]])
            continue;
        const int movable = !self->frozen[clause[0] / 2] + !self->frozen[clause[1] / 2];
        if (movable < fewest) {
            fewest = movable;
            found = clause;
        }
    }
    return found;
}

static void mend(repair *self, double lost) {
    if (!(lost < self->least - self->slack))
        return;
    const uint32_t *clause = broken_clause(self);
    if (!clause || otb_effort_spent(&self->effort)) {
        self->least = lost;
        return;
    }
    const bool before[2] = {self->frozen[clause[0] / 2], self->frozen[clause[1] / 2]};
    for (size_t side = 0; side < 2; side++) {
        const uint32_t literal = clause[side];
        if (self->frozen[literal / 2])
            continue;
        self->frozen[literal / 2] = true; /* flipped here, and unflipped in the other branch */
        flip(self, literal);
        mend(self, lost + self->loss[literal / 2]);
        flip(self, literal);
    }
    self->frozen[clause[0] / 2] = before[0];
    self->frozen[clause[1] / 2] = before[1];
}

/* Whether unit propagation from `literal` reaches its negation. */
static bool refutes_itself(repair *self, uint32_t literal, bool *implied, size_t count) {
    for (size_t r = 0; r < count; r++)
        implied[r] = r == literal;
    for (bool grew = true; grew && !otb_effort_spent(&self->effort);) {
        grew = false;
        self->effort.work += (double)self->clauses;
        for (size_t e = 0; e < 2 * self->clauses; e++)
            if (implied[self->literals[e] ^ 1] && !implied[self->literals[e ^ 1]])
                grew = implied[self->literals[e ^ 1]] = true;
    }
    return implied[literal ^ 1];
}

otb_status otb_two_sat_min_bound(const otb_mot *mot, const otb_mot_min_query *query, double *bound,
                                 otb_error *error) {
    const double *weights = query->weights;
    OTB_SCOPED_POOL(scratch);
    const otb_two_sat *cost = mot->cost;
    const size_t k = mot->marginals.count;
    repair self = {.literals = cost->literals,
                   .clauses = cost->formula.clause_count,
                   .holds = OTB_NEW(&scratch, 2 * k, bool),
                   .frozen = OTB_NEW(&scratch, k, bool),
                   .loss = OTB_NEW(&scratch, k, double),
                   .slack = query->slack,
                   .effort = {.limit = work_limit, .clock = query->clock}};
    bool *implied = OTB_NEW(&scratch, 2 * k, bool);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_sum heaviest = {0};
    bool has_model = true;
    for (uint32_t no = 0; no < 2 * k; no += 2) {
        self.holds[weights[no + 1] > weights[no] ? no + 1 : no] = true;
        self.loss[no / 2] = fabs(weights[no + 1] - weights[no]);
        otb_sum_add(&heaviest, fmax(weights[no], weights[no + 1]));
        has_model = has_model && !(refutes_itself(&self, no, implied, 2 * k) &&
                                   refutes_itself(&self, no + 1, implied, 2 * k));
    }
    /* No cost is above 0. A loss is rounded at 1, which only a model's reduced cost can bear. */
    const double weight = otb_sum_total(heaviest);
    const double ceiling = fmin(-weight, query->goal), most_lost = ceiling + weight + 1;
    self.least = most_lost;
    self.effort = (otb_effort){.limit = work_limit, .clock = query->clock};
    if (has_model)
        mend(&self, 0);
    *bound = self.least < most_lost ? fmin(self.least - 1 - weight, ceiling) : ceiling;
    *bound -= query->slack;
    return OTB_OK;
}
