#include "generators/mot/hardness/partite.h"

#include "core/problems/mot/costs/pairwise.h"

/* `sizes` has k entries; null masses are uniform. */
static otb_status partite_new(otb_pool *pool, size_t k, const size_t *sizes, const double *mass,
                              otb_partite *graph, otb_error *error) {
    OTB_TRY(otb_mot_marginals_new(pool, k, sizes, mass, NULL, &graph->parts, error));
    OTB_TRY(otb_pairwise_afford(graph->parts.total, error));
    graph->adjacent = OTB_NEW(pool, graph->parts.total * graph->parts.total, bool);
    return otb_pool_status(pool, error);
}

static bool compatible(const otb_question *question, size_t r, size_t s) {
    if (question->kind == OTB_ASK_ASSIGNMENT)
        return question->formula.literals[r] != -question->formula.literals[s];
    const size_t n = question->graph.vertex_count;
    return question->adjacent[r % n * n + s % n];
}

otb_status otb_partite_from_question(otb_pool *pool, const otb_question *question,
                                     otb_partite *graph, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_cnf *formula = &question->formula;
    const bool clique = question->kind == OTB_ASK_CLIQUE;
    const size_t k = clique ? question->size : formula->clause_count;
    if (k < 2)
        return OTB_FAIL(error, OTB_BAD_INPUT, "it needs k of 2 or more, or 2 or more clauses");
    size_t *sizes = OTB_NEW(&scratch, k, size_t), entries = 0;
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < k; i++) {
        sizes[i] =
            clique ? question->graph.vertex_count : formula->start[i + 1] - formula->start[i];
        entries += sizes[i];
        if (sizes[i] == 0)
            return OTB_FAIL(error, OTB_BAD_INPUT, "clause %zu is empty; it needs a literal", i + 1);
    }
    OTB_TRY(otb_pairwise_afford(entries, error));
    OTB_TRY(partite_new(pool, k, sizes, NULL, graph, error));
    const size_t *start = graph->parts.start;
    for (size_t i = 0; i < k; i++)
        for (size_t r = start[i]; r < start[i + 1]; r++)
            for (size_t s = 0; s < start[i]; s++)
                graph->adjacent[r * entries + s] = graph->adjacent[s * entries + r] =
                    compatible(question, r, s);
    return OTB_OK;
}

/* A vertex of the extended graph: one of the original's, or the token of another part. */
typedef struct role {
    size_t part;
    size_t owner;    /* the part whose token it is; for an original, its own */
    size_t original; /* SIZE_MAX for a token */
} role;

static bool roles_join(const otb_partite *graph, role a, role b) {
    if (a.original != SIZE_MAX && b.original != SIZE_MAX)
        return graph->adjacent[a.original * graph->parts.total + b.original];
    return a.part != b.part && a.owner == b.owner;
}

/* Each part gets a token of every other part l, joined to l's vertices and to l's other tokens. So
 * a clique is one of the original, or a vertex of l among l's tokens. A vertex has one unit of mass
 * and a token of l has n_l - 1, which takes up all but one unit of l. That unit is left for a
 * clique of the original. If there is none, count the original vertices in a tuple: the mean is 1 +
 * (k - 1) * unit, a clique has 1, and no tuple has more than k. */
otb_status otb_partite_add_tokens(otb_pool *pool, const otb_partite *graph, otb_partite *extended,
                                  double *unit, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *parts = &graph->parts;
    const size_t k = parts->count, total = parts->total + k * (k - 1);
    OTB_TRY(otb_pairwise_afford(total, error));
    size_t *sizes = OTB_NEW(&scratch, k, size_t);
    role *roles = OTB_NEW(&scratch, total, role);
    double *mass = OTB_NEW(&scratch, total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    *unit = 1 / (double)(parts->total - k + 1);
    for (size_t i = 0, at = 0; i < k; i++) {
        sizes[i] = otb_mot_size(parts, i) + k - 1;
        for (size_t r = parts->start[i]; r < parts->start[i + 1]; r++) {
            mass[at] = *unit;
            roles[at++] = (role){i, i, r};
        }
        for (size_t l = 0; l < k; l++)
            if (l != i) {
                mass[at] = *unit * (double)(otb_mot_size(parts, l) - 1);
                roles[at++] = (role){i, l, SIZE_MAX};
            }
    }
    OTB_TRY(partite_new(pool, k, sizes, mass, extended, error));
    for (size_t r = 0; r < total; r++)
        for (size_t s = 0; s < total; s++)
            extended->adjacent[r * total + s] = roles_join(graph, roles[r], roles[s]);
    return OTB_OK;
}
