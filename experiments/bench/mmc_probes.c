/* AMMC's O(n) memory, on a graph whose 10^8 arcs would fill 1.6 GB. */
#include "experiments/bench/probe.h"

#include "core/base/random.h"
#include "otbench/mmc.h"

enum { VERTICES = 10000 };

static size_t neighbour(size_t vertex, size_t k, void *context) {
    (void)context;
    if (k + 1 >= VERTICES)
        return OTB_MMC_NO_VERTEX;
    return k < vertex ? k : k + 1;
}

/* As in the planted families: a tour of weight 0 among arcs of weight 1 to 100, under potentials.
 */
static double weight(size_t tail, size_t head, void *context) {
    const double *potential = context;
    const uint64_t draw = ((tail * VERTICES + head) * 0x9e3779b97f4a7c15U) >> 32;
    const uint64_t hidden = head == (tail + 1) % VERTICES ? 0 : 1 + (draw * 100 >> 32);
    return (double)hidden + potential[tail] - potential[head];
}

static otb_status measure(otb_task *task, size_t variant, double *seconds, otb_error *error) {
    otb_pool *pool = otb_task_pool(task);
    double *potential = OTB_NEW(pool, VERTICES, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t v = 0; v < VERTICES; v++)
        potential[v] = (double)(1 + otb_seed_mix(otb_task_seed(task, 0), v) % 200);
    const otb_mmc_oracle oracle = {sizeof oracle, VERTICES, neighbour,
                                   neighbour,     weight,   potential};
    otb_instance *instance = NULL;
    OTB_TRY(otb_mmc_from_oracle(&oracle, NULL, &instance, error));
    otb_pool_adopt_instance(pool, instance);
    OTB_TRY(otb_pool_status(pool, error));
    otb_solution *solution = NULL;
    OTB_TRY(otb_task_solve(task, instance, variant == 0 ? "ammc" : "ammc-scaled", NULL, &solution,
                           error));
    const otb_report *report = otb_solution_report(solution);
    if (report->outcome != OTB_CONVERGED && report->outcome != OTB_OPTIMAL)
        return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "the solve ended as %s: %s",
                        otb_outcome_name(report->outcome), report->message);
    *seconds = report->seconds;
    return OTB_OK;
}

static const otb_probe implicit_graph = {
    .name = "implicit-complete-graph",
    .summary = "a mean cycle, proved to a tenth of the weights' range, through oracles for the "
               "complete graph on 10,000 vertices",
    .variants = "ammc|ammc-scaled",
    .measure = measure,
};

const otb_probe *const otb_mmc_probes[] = {&implicit_graph, NULL};
