/* An entropic plan has f_i + g_j = C_ij + reg log P_ij, so the entries on any spanning tree fix f
 * and g. The tree of the largest entries is used: a small one may have lost its digits, and is then
 * trusted only for entries that are smaller still. */
#include "experiments/bench/potentials.h"

#include "core/solve/grade.h"

#include <math.h>

enum { MAX_ENTRIES = 1 << 26 }; /* of the matrix, which is written out: 512 MB */
/* Rounding alone can put a matrix this far from its own potentials' matrix, in l1. */
static const double least_allowance = 1e-12;

/* A row or a column while the tree grows. Rows come first. */
typedef struct tree_node {
    double heaviest; /* its largest entry that leads into the tree */
    size_t parent;
    bool joined;
} tree_node;

static size_t next_to_join(const tree_node *nodes, size_t count) {
    size_t best = count;
    for (size_t v = 0; v < count; v++)
        if (!nodes[v].joined && (best == count || nodes[v].heaviest > nodes[best].heaviest))
            best = v;
    return best;
}

/* Prim's algorithm. `potentials` is f and then g; an empty row or column gets -inf. */
static void fit_potentials(const otb_ot_data *data, const double *plan, tree_node *nodes,
                           double *potentials) {
    const size_t n = data->source.count, m = data->target.count;
    for (size_t step = 0; step < n + m; step++) {
        const size_t v = next_to_join(nodes, n + m), parent = nodes[v].parent;
        const bool is_row = v < n;
        bool empty = true;
        nodes[v].joined = true;
        for (size_t w = is_row ? n : 0; w < (is_row ? n + m : n); w++) {
            const double entry = is_row ? plan[v * m + w - n] : plan[w * m + v - n];
            empty = empty && !(entry > 0);
            if (!nodes[w].joined && entry > nodes[w].heaviest)
                nodes[w] = (tree_node){entry, v, false};
        }
        potentials[v] = empty ? -INFINITY : 0;
        if (nodes[v].heaviest > 0)
            potentials[v] = otb_ot_cost(data, is_row ? v : parent, (is_row ? parent : v) - n) +
                            data->reg * log(nodes[v].heaviest) - potentials[parent];
    }
}

static double distance_to(const otb_ot_data *data, const double *plan, const double *f,
                          const double *g) {
    const size_t m = data->target.count;
    double distance = 0;
    for (size_t i = 0; i < data->source.count; i++)
        for (size_t j = 0; j < m; j++)
            distance +=
                fabs(plan[i * m + j] - exp((f[i] + g[j] - otb_ot_cost(data, i, j)) / data->reg));
    return distance;
}

otb_status otb_grade_by_potentials(const otb_instance *instance, otb_solution *solution,
                                   otb_stop stop, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_ot_data *data = instance->data;
    otb_ot_answer *answer = solution->answer;
    const size_t n = data->source.count, m = data->target.count;
    if (!answer->entries || answer->entry_count == 0 || answer->f || answer->p ||
        answer->hall_set || n * m > MAX_ENTRIES)
        return OTB_OK;
    double *plan = OTB_NEW(&scratch, n * m, double);
    tree_node *nodes = OTB_NEW(&scratch, n + m, tree_node);
    double *f = OTB_NEW(&solution->pool, n + m, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_pool_status(&solution->pool, error));
    for (size_t a = 0; a < answer->entry_count; a++) {
        const otb_ot_entry entry = answer->entries[a];
        if (entry.source >= n || entry.target >= m)
            return OTB_OK;
        plan[entry.source * m + entry.target] += entry.mass;
    }
    fit_potentials(data, plan, nodes, f);
    const double distance = distance_to(data, plan, f, f + n);
    if (!(distance <= fmax(data->tol, least_allowance))) {
        solution->report.message = otb_format(
            &solution->pool, "the plan is not exp((f + g - C) / reg) within tol: it is %.3g off",
            isnan(distance) ? (double)INFINITY : distance);
        return otb_pool_status(&solution->pool, error);
    }
    *answer = (otb_ot_answer){.reg = data->reg, .f = f, .g = f + n};
    solution->report.message = "checked by the potentials that were read off its entries";
    otb_check check;
    return otb_grade(instance, solution, stop, NULL, &check, error);
}
