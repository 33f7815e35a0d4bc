/* Transport between two measures: explicit costs, points under each metric, and images. */
#include "tests/differential/subjects.h"

enum { SQEUCLIDEAN, EUCLIDEAN, CITYBLOCK };

static void pose_matrix(trial *t, tensor *problem) {
    draw_shape(t, 2, 2, 8, MAX_TUPLES, problem);
    const marginals masses = draw_marginals(t, problem);
    const cost_style style = draw_cost_style(t, true);
    const size_t cols = problem->sizes[1];
    const bool free_diagonal = draw_chance(t, 0.2), twin_rows = draw_chance(t, 0.1);
    double costs[MAX_TUPLES];
    for (size_t e = 0; e < problem->tuples; e++) {
        costs[e] = twin_rows && e / cols == 1              ? costs[e - cols]
                   : free_diagonal && e / cols == e % cols ? 0
                                                           : draw_cost(t, &style);
        problem->entries[e] = priced_term(exact_of(costs[e]));
    }
    trial_input(t, "a.csv", trial_table(t, "mass", masses.mass[0], problem->sizes[0], 1));
    trial_input(t, "b.csv", trial_table(t, "mass", masses.mass[1], cols, 1));
    trial_option(t, "cost",
                 trial_file(t, "cost.csv", trial_table(t, NULL, costs, problem->sizes[0], cols)));
}

static clouds draw_pixels(const trial *t, tensor *problem) {
    clouds pixels = {.dimension = 2};
    const size_t height = draw_between(t, 2, 3), width = draw_between(t, 2, 4);
    const bool transposed = draw_chance(t, 0.2);
    *problem = (tensor){.count = 2, .sizes = {height * width, height * width}};
    problem->tuples = problem->sizes[0] * problem->sizes[1];
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < height * width; j++) {
            const size_t side = transposed && i == 1 ? height : width, row = j / side;
            pixels.points[i][j][0] = (double)row;
            pixels.points[i][j][1] = (double)(j % side);
        }
    }
    return pixels;
}

static void pose_points(trial *t, tensor *problem, bool images) {
    static const char *const names[] = {"sqeuclidean", "euclidean", "cityblock"};
    draw_shape(t, 2, 2, 8, MAX_TUPLES, problem);
    const clouds where =
        images ? draw_pixels(t, problem) : draw_clouds(t, problem, draw_between(t, 1, 3));
    const marginals masses = draw_marginals(t, problem);
    const size_t metric = draw_between(t, SQEUCLIDEAN, CITYBLOCK), cols = problem->sizes[1];
    for (size_t e = 0; e < problem->tuples; e++) {
        exact sum = exact_of(0);
        for (size_t c = 0; c < where.dimension; c++) {
            const exact step = exact_sub(exact_of(where.points[0][e / cols][c]),
                                         exact_of(where.points[1][e % cols][c]));
            sum = exact_add(sum, metric == CITYBLOCK ? exact_abs(step) : exact_square(step));
        }
        problem->entries[e] = priced_term(metric == EUCLIDEAN ? exact_sqrt(sum) : sum);
    }
    write_cloud(t, problem, &where, &masses, 0);
    write_cloud(t, problem, &where, &masses, 1);
    trial_option(t, "metric", names[metric]);
}

void pose_pair(trial *t, tensor *problem) {
    t->problem = "ot";
    if (draw_chance(t, 0.5))
        pose_matrix(t, problem);
    else
        pose_points(t, problem, draw_chance(t, 0.3));
}

void pose_ot(trial *t) {
    tensor problem = {0};
    pose_pair(t, &problem);
    t->truth = transport_truth(&problem);
}
