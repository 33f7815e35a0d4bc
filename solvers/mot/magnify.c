/* The best case packs spanning trees under the capacities q, so below 1 it is homogeneous in q, and
 * no edge carries more than the optimum. For any unit above the optimum, the network with the
 * probabilities min(q / unit, 1) thus has the optimum over that unit, and the same duals. */
#include "solvers/mot/magnify.h"

#include "core/backends/lemon_cut.h"
#include "solvers/mot/master/rounding.h"

#include <math.h>

/* A loop resolves a cost near 1 to `resolution`, which is 1e-9 of `least_plain`. */
static const double resolution = 1e-12, least_plain = 1e-3;

/* The magnified optimum is at most 1/2, so an edge above this has room to spare, and no price. */
static const double ample = 0.75;

/* The edges no likelier than the weakest of a maximum spanning tree hold a cut, so their sum bounds
 * the optimum. That tree alone attains its weakest edge. */
static otb_status find_ceiling(const otb_graph *graph, double *ceiling, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double *negated = OTB_NEW(&scratch, graph->arc_count, double);
    bool *in_tree = OTB_NEW(&scratch, graph->arc_count, bool);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < graph->arc_count; e++)
        negated[e] = -graph->weight[e];
    OTB_TRY(otb_lemon_spanning_forest(graph, negated, in_tree, error));
    double weakest = 1;
    size_t pieces = graph->vertex_count;
    for (size_t e = 0; e < graph->arc_count; e++) {
        weakest = in_tree[e] ? fmin(weakest, graph->weight[e]) : weakest;
        pieces -= in_tree[e];
    }
    *ceiling = graph->vertex_count == 1;
    for (size_t e = 0; pieces == 1 && e < graph->arc_count; e++)
        *ceiling += graph->weight[e] <= weakest ? graph->weight[e] : 0;
    return OTB_OK;
}

static otb_status solve_in_units(otb_mot_loop loop, const otb_mot_job *job,
                                 const otb_reliability *network, double unit, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t edges = network->graph.arc_count;
    otb_reliability magnified = {.graph = network->graph, .best = true};
    double *q = magnified.graph.weight = OTB_NEW(&scratch, edges, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < edges; e++)
        q[e] = fmin(network->graph.weight[e] / unit, 1);
    OTB_TRY(otb_reliability_finish(&scratch, &magnified, error));
    otb_run run = otb_run_nested(job->run);
    run.options.eps /= unit;
    run.options.max_iterations = job->run->options.max_iterations;
    otb_mot_oracle oracle;
    otb_mot_answer found = {0};
    OTB_TRY(otb_mot_oracle_open(&scratch, &magnified.mot, &run, &oracle, error));
    const otb_mot_job inner = {
        .oracle = &oracle, .run = &run, .pool = &scratch, .answer = &found, .origin = 1};
    OTB_TRY(otb_mot_run(loop, &inner, error));
    job->run->progress.work += run.progress.work;
    job->run->stop = run.stop;
    if (run.stop != OTB_STOP_NONE || !found.duals)
        return OTB_OK;
    for (size_t e = 0; e < edges; e++)
        found.duals[2 * e] = found.duals[2 * e + (q[e] > ample)];
    for (size_t a = 0; a < found.plan.count; a++)
        found.plan.mass[a] *= unit;
    job->answer->duals = OTB_COPY(job->pool, found.duals, 2 * edges, double);
    return otb_round_masses(job->pool, &network->mot.marginals, &found.plan, &job->answer->plan,
                            error);
}

otb_status otb_magnify_reliability(otb_mot_loop loop, const otb_mot_job *job,
                                   const otb_reliability *network, otb_error *error) {
    const otb_run *run = job->run;
    const double proved = 1 - run->progress.lower_bound + resolution;
    if (run->stop != OTB_STOP_NONE || run->options.eps > resolution || proved > least_plain ||
        loop == otb_mot_mwu || loop == otb_mot_sinkhorn)
        return OTB_OK;
    double ceiling = 0;
    OTB_TRY(find_ceiling(&network->graph, &ceiling, error));
    if (ceiling == 0)
        return OTB_OK;
    /* A power of two scales without rounding. */
    return solve_in_units(loop, job, network, ldexp(4, ilogb(fmin(ceiling, proved))), error);
}
