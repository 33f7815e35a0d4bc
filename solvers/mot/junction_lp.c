/* A graphical cost as one compact linear program. Laws on the bags of a junction tree that agree on
 * the separators are the marginals of some plan, so it is enough to optimise over those, by GLPK,
 * and then to decompose them into tuples.
 *
 * The plan is optimal, with at most nk - k + 1 atoms. The program has O(k n^(w+1)) variables at
 * width w, but is sparse: on a long, thin tree it beats column generation, whose master is dense.
 */
#include "core/backends/glpk.h"
#include "solvers/mot/job.h"
#include "solvers/mot/master/crossover.h"
#include "solvers/mot/oracles/junction_tree.h"

#include <math.h>

/* Less mass than this in a bag is GLPK's rounding. Lighter entries are placed by rounding the plan.
 */
static const double dust = 1e-14;

typedef struct program {
    const otb_mot *mot;
    otb_junction_tree tree;
    otb_lp *lp;
    /* Of each node: the first variable of its bag, and the first equation of its separator. The
     * equations of the marginals come before those. */
    size_t *first_column, *first_row;
    size_t columns;
    uint32_t *tuple;
} program;

static size_t separator_entry(const program *self, size_t v) {
    const otb_junction_node *node = &self->tree.nodes[v];
    return otb_mot_table_entry(&self->mot->marginals, node->bag, node->bag_size - 1, self->tuple);
}

static otb_status add_rows(otb_pool *pool, program *self, otb_error *error) {
    const otb_mot_marginals *marginals = &self->mot->marginals;
    size_t rows = marginals->total;
    for (size_t v = 0; v < marginals->count; v++) {
        const otb_junction_node *node = &self->tree.nodes[v];
        size_t entries;
        OTB_TRY(otb_mot_table_size(marginals, node->bag, node->bag_size - 1, &entries, error));
        self->first_row[v] = rows;
        self->first_column[v] = self->columns;
        rows += node->parent == SIZE_MAX ? 0 : entries;
        self->columns += entries * otb_mot_size(marginals, v);
    }
    double *sides = OTB_NEW(pool, rows, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t r = 0; r < marginals->total; r++)
        sides[r] = marginals->mass[r];
    return otb_lp_add_rows(self->lp, rows, sides, sides, error);
}

/* Steps the tuple through a bag in row-major order, and back to zeros. */
static bool next_entry(const program *self, const otb_junction_node *node) {
    for (size_t a = node->bag_size; a-- > 0;) {
        if (++self->tuple[node->bag[a]] < otb_mot_size(&self->mot->marginals, node->bag[a]))
            return true;
        self->tuple[node->bag[a]] = 0;
    }
    return false;
}

static otb_status add_bag(const program *self, size_t v, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &self->mot->marginals;
    const otb_mot_factors *factors = self->mot->cost;
    size_t *sharers = OTB_NEW(&scratch, marginals->count, size_t);
    size_t *own = OTB_NEW(&scratch, factors->count, size_t);
    size_t *rows = OTB_NEW(&scratch, marginals->count + 1, size_t);
    double *signs = OTB_NEW(&scratch, marginals->count + 1, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    size_t separators = 0, own_count = 0;
    for (size_t u = 0; u < marginals->count; u++)
        if (self->tree.nodes[u].parent == v || (u == v && self->tree.nodes[v].parent != SIZE_MAX)) {
            signs[separators] = u == v ? 1 : -1;
            sharers[separators++] = u;
        }
    signs[separators] = 1;
    for (size_t f = 0; f < factors->count; f++)
        if (self->tree.home[f] == v)
            own[own_count++] = f;
    do {
        otb_lp_column column = {
            .upper = INFINITY, .count = separators + 1, .rows = rows, .values = signs};
        for (size_t s = 0; s < separators; s++)
            rows[s] = self->first_row[sharers[s]] + separator_entry(self, sharers[s]);
        rows[separators] = marginals->start[v] + self->tuple[v];
        for (size_t f = 0; f < own_count; f++)
            column.cost += otb_mot_factor_value(marginals, &factors->items[own[f]], self->tuple);
        OTB_TRY(otb_lp_add_column(self->lp, &column, error));
    } while (next_entry(self, &self->tree.nodes[v]));
    return OTB_OK;
}

/* From the roots down, each index takes the value with most mass left beside its separator. Returns
 * the least of those masses, whose variables are put in `used`. */
static double heavy_tuple(const program *self, const double *left, size_t *used) {
    const otb_mot_marginals *marginals = &self->mot->marginals;
    double amount = INFINITY;
    for (size_t step = marginals->count; step-- > 0;) {
        const size_t v = self->tree.order[step], size = otb_mot_size(marginals, v);
        const size_t first = self->first_column[v] + separator_entry(self, v) * size;
        used[v] = first;
        for (size_t c = first; c < first + size; c++)
            used[v] = left[c] > left[used[v]] ? c : used[v];
        self->tuple[v] = (uint32_t)(used[v] - first);
        amount = fmin(amount, left[used[v]]);
    }
    return amount;
}

static otb_status decompose(const program *self, otb_columns *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = self->mot->marginals.count;
    double *left = OTB_NEW(&scratch, self->columns, double);
    size_t *used = OTB_NEW(&scratch, k, size_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t c = 0; c < self->columns; c++)
        left[c] = otb_lp_primal(self->lp, c);
    for (;;) {
        /* An entry that is all but spent is closed, so that the rest can still be followed. */
        const double amount = heavy_tuple(self, left, used);
        size_t closed = 0;
        for (size_t v = 0; v < k; v++) {
            const bool spent = left[used[v]] > 0 && left[used[v]] < fmax(amount, 0) + dust;
            left[used[v]] = spent ? 0 : left[used[v]] - fmax(amount, 0);
            closed += spent;
        }
        if (closed == 0)
            return OTB_OK;
        if (amount < dust)
            continue;
        OTB_TRY(otb_columns_add(plan, self->tuple, amount, NULL, error));
    }
}

static otb_status build(otb_pool *pool, const otb_mot *mot, const otb_run *run, program *self,
                        otb_error *error) {
    const size_t k = mot->marginals.count;
    *self = (program){.mot = mot,
                      .first_column = OTB_NEW(pool, k, size_t),
                      .first_row = OTB_NEW(pool, k, size_t),
                      .tuple = OTB_NEW(pool, k, uint32_t)};
    OTB_TRY(otb_junction_tree_build(pool, mot, &self->tree, error));
    const double entries = self->tree.entries;
    OTB_TRY(otb_run_afford(run, otb_lp_bytes(entries / 2, entries, 3 * entries),
                           "the compact program", error));
    OTB_TRY(otb_lp_new(pool, otb_mot_scale(mot) / (double)k, 1, &self->lp, error));
    OTB_TRY(add_rows(pool, self, error));
    for (size_t v = 0; v < k; v++)
        OTB_TRY(add_bag(self, v, error));
    return OTB_OK;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot *mot = instance->data;
    const size_t total = mot->marginals.total;
    otb_mot_oracle oracle;
    const otb_mot_job job = {
        .oracle = &oracle, .run = run, .pool = &solution->pool, .answer = solution->answer};
    double *duals = OTB_NEW(&scratch, total, double), least;
    program self;
    otb_lp_result result = {0};
    OTB_TRY(build(&scratch, mot, run, &self, error));
    OTB_TRY(otb_mot_oracle_open(&scratch, mot, run, &oracle, error));
    OTB_TRY(otb_mot_job_begin(&job, error));
    if (!otb_run_expired(run))
        OTB_TRY(
            otb_lp_solve(self.lp, OTB_LP_DUAL, run->options.max_iterations, run, &result, error));
    run->progress.iterations = run->progress.work = result.pivots;
    for (size_t r = 0; r < total; r++)
        duals[r] = otb_lp_dual(self.lp, r);
    OTB_TRY(oracle.min(oracle.state, duals, 0, &least, error));
    OTB_TRY(otb_mot_job_offer_bound(&job, duals, least, error));
    otb_columns plan = otb_columns_new(&scratch, &oracle);
    if (result.feasible)
        OTB_TRY(decompose(&self, &plan, error));
    OTB_TRY(otb_round_vertex(&plan, run, error));
    OTB_TRY(otb_mot_job_set_plan(&job, &plan, error));
    /* GLPK's tolerances may have hidden what the plan pays. Its answer stands if the dense master
     * does not fit. */
    const otb_status status = otb_mot_improve(otb_mot_stabilised, &job, error);
    return status == OTB_TOO_LARGE ? OTB_OK : status;
}

/* The dense master of column generation has (nk - k + 1)^2 entries. */
static otb_status accepts(const otb_instance *instance, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot *mot = instance->data;
    if (mot->type != &otb_mot_graphical_cost || otb_mot_require_bounded(mot, NULL) != OTB_OK)
        return OTB_FAIL(error, OTB_UNSUPPORTED,
                        "it needs a graphical cost without infinite or huge entries");
    otb_junction_tree tree;
    OTB_TRY(otb_junction_tree_build(&scratch, mot, &tree, error));
    const double rows = (double)(mot->marginals.total - mot->marginals.count + 1);
    if (tree.entries > fmax(rows * rows / 8, 500))
        return OTB_FAIL(
            error, OTB_UNSUPPORTED,
            "it is for long, thin junction trees, and these bags hold %.3g entries; use "
            "colgen-stabilised",
            tree.entries);
    return OTB_OK;
}

const otb_solver otb_mot_junction_lp_solver = {
    .size = sizeof(otb_solver),
    .name = "junction-lp",
    .problem = "mot",
    .summary = "one compact linear program on the bags of a long, thin junction tree",
    .kind = OTB_SOLVER_TUNED,
    .work_unit = "pivots",
    .accepts = accepts,
    .solve = solve,
};
