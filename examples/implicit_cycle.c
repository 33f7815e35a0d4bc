/* The minimum mean cycle of a graph that is never stored: the complete graph on N points of a
 * circle, where an arc costs a toll of 1 plus its squared length, less what a wind round the circle
 * gives. The memory is O(N), however many arcs there are.
 *
 *     implicit_cycle [N] */
#include <otbench/mmc.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct circle {
    size_t count;
    double *x, *y;
} circle;

/* Every other vertex is both a successor and a predecessor. */
static size_t neighbour(size_t vertex, size_t k, void *context) {
    const circle *points = context;
    if (k + 1 >= points->count)
        return OTB_MMC_NO_VERTEX;
    return k < vertex ? k : k + 1;
}

static double weight(size_t tail, size_t head, void *context) {
    const circle *points = context;
    const double dx = points->x[head] - points->x[tail], dy = points->y[head] - points->y[tail];
    const double wind = points->x[tail] * dy - points->y[tail] * dx;
    return 1 + dx * dx + dy * dy - wind;
}

static int solve(circle *points) {
    const otb_mmc_oracle oracle = {.size = sizeof oracle,
                                   .vertex_count = points->count,
                                   .successor = neighbour,
                                   .predecessor = neighbour,
                                   .weight = weight,
                                   .context = points};
    otb_options options = OTB_OPTIONS_INIT;
    options.eps = 0.05;
    otb_instance *instance = NULL;
    otb_solution *solution = NULL;
    otb_error error;
    int code = EXIT_FAILURE;
    if (otb_mmc_from_oracle(&oracle, NULL, &instance, &error) != OTB_OK ||
        otb_solve(instance, "ammc", &options, &solution, &error) != OTB_OK) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        const otb_report *report = otb_solution_report(solution);
        size_t length = 0;
        otb_mmc_get_cycle(solution, &length);
        printf("%s: a cycle of %zu arcs has mean %.6f, and none has less than %.6f\n",
               otb_outcome_name(report->outcome), length, report->value, report->lower_bound);
        if (report->outcome == OTB_OPTIMAL || report->outcome == OTB_CONVERGED)
            code = EXIT_SUCCESS;
    }
    otb_solution_free(solution);
    otb_instance_free(instance);
    return code;
}

int main(int argc, char *argv[]) {
    circle points = {.count = argc > 1 ? strtoul(argv[1], NULL, 10) : 100};
    points.x = calloc(points.count, sizeof *points.x);
    points.y = calloc(points.count, sizeof *points.y);
    int code = EXIT_FAILURE;
    if (points.x && points.y) {
        for (size_t i = 0; i < points.count; i++) {
            const double angle = 2 * acos(-1) * (double)i / (double)points.count;
            points.x[i] = cos(angle);
            points.y[i] = sin(angle);
        }
        code = solve(&points);
    }
    free(points.x);
    free(points.y);
    return code;
}
