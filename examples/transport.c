/* Solves a small transport problem through the public API, and prints the proved bounds. */
#include <otbench/ot.h>

#include <stdio.h>

int main(void) {
    const double sources[] = {0, 1};
    const double targets[] = {0, 2};
    const double target_mass[] = {0.25, 0.75};
    const otb_ot_input input = {.size = sizeof input,
                                .source_count = 2,
                                .target_count = 2,
                                .dimension = 1,
                                .source_points = sources,
                                .target_points = targets,
                                .target_mass = target_mass};
    otb_instance *instance = NULL;
    otb_solution *solution = NULL;
    otb_error error;
    if (otb_ot_new(&input, &instance, &error) != OTB_OK ||
        otb_solve(instance, NULL, NULL, &solution, &error) != OTB_OK) {
        fprintf(stderr, "%s\n", error.message);
        otb_instance_free(instance);
        return 1;
    }
    const otb_report *report = otb_solution_report(solution);
    printf("%s: %g, between %g and %g\n", otb_outcome_name(report->outcome), report->value,
           report->lower_bound, report->upper_bound);
    const bool optimal = report->outcome == OTB_OPTIMAL;
    otb_solution_free(solution);
    otb_instance_free(instance);
    return optimal ? 0 : 1;
}
