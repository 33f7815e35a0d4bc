/* Multimarginal transport with a cost of your own: write one oracle, and get every algorithm that
 * it supports.
 *
 * Twelve machines each carry a load of 0 to 3 with known probabilities. How low can the expected
 * peak load be, over all ways to correlate them? The cost, the largest of 12 indices, has 4^12
 * entries and no narrow junction tree, but MIN is easy: try each value of the peak. */
#include <math.h>
#include <otbench/mot.h>
#include <stdio.h>

enum { MACHINES = 12, LOADS = 4 };

static double peak(void *context, const uint32_t *loads) {
    (void)context;
    uint32_t largest = 0;
    for (size_t i = 0; i < MACHINES; i++)
        largest = loads[i] > largest ? loads[i] : largest;
    return largest;
}

/* The least of peak - sum of weights. Under a given ceiling, each machine takes its best weight. */
static double min_oracle(void *context, const double *weights, double accuracy) {
    (void)context;
    (void)accuracy;
    double least = INFINITY;
    for (size_t ceiling = 0; ceiling < LOADS; ceiling++) {
        double reduced = (double)ceiling;
        for (size_t i = 0; i < MACHINES; i++) {
            double best = -INFINITY;
            for (size_t load = 0; load <= ceiling; load++)
                best = fmax(best, weights[i * LOADS + load]);
            reduced -= best;
        }
        least = fmin(least, reduced);
    }
    return least;
}

/* Returns the value, or NaN if the solver refuses. */
static double run(const otb_instance *instance, const char *solver, double eps) {
    otb_options options = OTB_OPTIONS_INIT;
    options.eps = eps;
    otb_solution *solution;
    otb_error error;
    if (otb_solve(instance, solver, &options, &solution, &error) != OTB_OK) {
        printf("%s\n", error.message);
        return NAN;
    }
    const otb_report *report = otb_solution_report(solution);
    const double value = report->value;
    printf("%s: %s, between %.6f and %.6f, with %zu atoms\n", report->solver,
           otb_outcome_name(report->outcome), report->lower_bound, report->upper_bound,
           otb_mot_atoms(solution, NULL, NULL));
    otb_solution_free(solution);
    return value;
}

int main(void) {
    size_t sizes[MACHINES];
    double mass[MACHINES * LOADS];
    for (size_t i = 0; i < MACHINES; i++) {
        sizes[i] = LOADS;
        for (size_t load = 0; load < LOADS; load++)
            mass[i * LOADS + load] = 1 + (double)((i + 1) * (load + 1) % 5);
    }
    const otb_mot_callbacks callbacks = {.size = sizeof callbacks,
                                         .lowest = 0,
                                         .highest = LOADS - 1,
                                         .cost = peak,
                                         .min = min_oracle};
    otb_instance *instance;
    otb_error error;
    if (otb_mot_new_oracle(MACHINES, sizes, mass, &callbacks, &instance, &error) != OTB_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    const double optimum = run(instance, NULL, 0);
    const double textbook = run(instance, "colgen", 0);
    const double rough = run(instance, "mwu", 0.3);
    const double refused = run(instance, "sinkhorn", 0.3); /* MIN does not give SMIN */
    otb_instance_free(instance);
    return fabs(textbook - optimum) < 1e-8 && rough - optimum <= 0.3 && isnan(refused) ? 0 : 1;
}
