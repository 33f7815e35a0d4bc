/* What balancing does to the error of the QR algorithm (section 3.1), on badly scaled matrices
 * whose eigenvalues are known in closed form. */
#include "core/backends/eigenvalues.h"
#include "core/base/random.h"
#include "core/problems/balance/balance.h"
#include "experiments/experiment.h"

#include <math.h>

typedef struct problem {
    otb_dense matrix;
    double *real, *imaginary; /* the true eigenvalues, of modulus at most 1 or so */
} problem;

/* `bits` is log2 of the ratio between the ends of the scaling that would balance the matrix. */
typedef void (*builder)(problem *made, double bits, gsl_rng *rng);

/* H diag(lambda) H for the reflection H = I - (2/n) 1 1', under a random scaling. */
static void build_dense(problem *made, double bits, gsl_rng *rng) {
    const size_t n = made->matrix.rows;
    double *values = made->matrix.values, mean = 0;
    for (size_t i = 0; i < n; i++) {
        made->real[i] = (double)(i + 1) / (double)n;
        mean += made->real[i] / (double)n;
    }
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            values[i * n + j] = (i == j ? made->real[i] : 0) +
                                (4 * mean - 2 * made->real[i] - 2 * made->real[j]) / (double)n;
    for (size_t i = 0; i < n; i++) {
        const int power = (int)(bits * gsl_rng_uniform(rng));
        for (size_t j = 0; j < n; j++) {
            values[i * n + j] = ldexp(values[i * n + j], power);
            values[j * n + i] = ldexp(values[j * n + i], -power);
        }
    }
}

/* Convection and diffusion on a line: r/2 below the diagonal and 1/(2r) above it. */
static void build_tridiagonal(problem *made, double bits, gsl_rng *rng) {
    (void)rng;
    const size_t n = made->matrix.rows;
    const double ratio = exp2(bits / (double)(n - 1));
    for (size_t i = 0; i < n; i++)
        made->real[i] = cos(M_PI * (double)(i + 1) / (double)(n + 1));
    for (size_t i = 1; i < n; i++) {
        made->matrix.values[i * n + i - 1] = 0.5 * ratio;
        made->matrix.values[(i - 1) * n + i] = 0.5 / ratio;
    }
}

/* A Jordan block closed by a tiny corner, scaled so that its eigenvalues are the roots of unity. */
static void build_cycle(problem *made, double bits, gsl_rng *rng) {
    (void)rng;
    const size_t n = made->matrix.rows;
    for (size_t i = 0; i < n; i++) {
        made->real[i] = cos(2 * M_PI * (double)i / (double)n);
        made->imaginary[i] = sin(2 * M_PI * (double)i / (double)n);
        made->matrix.values[i * n + (i + 1) % n] = exp2(i + 1 < n ? bits / (double)(n - 1) : -bits);
    }
}

static const struct {
    const char *name, *title;
    builder build;
} shapes[] = {
    {"dense", "Dense, randomly scaled", build_dense},
    {"tridiagonal", "Convection-diffusion", build_tridiagonal},
    {"cycle", "Jordan block with a corner", build_cycle},
};
static const char *const methods[] = {"none", "dgebal", "osborne-random", "newton"};

static void plan(otb_plan *tasks, otb_scale scale) {
    static const size_t rows[] = {32, 64, 128}, step[] = {12, 4, 2};
    for (size_t s = 0; s < OTB_COUNT(shapes); s++)
        for (size_t decades = 0; decades <= 24; decades += step[scale])
            for (size_t m = 0; m < OTB_COUNT(methods); m++)
                otb_plan_add(tasks, "matrix=%s n=%zu decades=%zu solver=%s", shapes[s].name,
                             rows[scale], decades, methods[m]);
}

/* The scaling is rounded to powers of two, so that applying it is exact. */
static otb_status balance(otb_task *task, otb_dense *matrix, otb_error *error) {
    const size_t n = matrix->rows;
    const otb_balance_matrix input = {.size = sizeof input, .n = n, .values = matrix->values};
    otb_instance *instance = NULL;
    OTB_TRY(otb_balance_new(&input, &instance, error));
    otb_pool_adopt_instance(otb_task_pool(task), instance);
    OTB_TRY(otb_pool_status(otb_task_pool(task), error));
    otb_solution *solution = NULL;
    OTB_TRY(otb_task_solve(task, instance, otb_task_text(task, "solver"), NULL, &solution, error));
    otb_task_put_report(task, &solution->report);
    const double *x = otb_balance_get_log_scaling(solution);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            matrix->values[i * n + j] =
                ldexp(matrix->values[i * n + j], (int)(round(x[i] / M_LN2) - round(x[j] / M_LN2)));
    return OTB_OK;
}

/* The Hausdorff distance between the true and the computed eigenvalues. */
static double spectral_distance(const problem *truth, const double *real, const double *imaginary) {
    double distance = 0;
    for (size_t i = 0; i < truth->matrix.rows; i++) {
        double from_true = INFINITY, from_computed = INFINITY;
        for (size_t j = 0; j < truth->matrix.rows; j++) {
            from_true = fmin(from_true,
                             hypot(truth->real[i] - real[j], truth->imaginary[i] - imaginary[j]));
            from_computed = fmin(
                from_computed, hypot(truth->real[j] - real[i], truth->imaginary[j] - imaginary[i]));
        }
        distance = fmax(distance, fmax(from_true, from_computed));
    }
    return distance;
}

static otb_status run(otb_task *task, otb_error *error) {
    const size_t n = otb_task_size(task, "n");
    otb_pool *pool = otb_task_pool(task);
    problem made = {.real = OTB_NEW(pool, n, double), .imaginary = OTB_NEW(pool, n, double)};
    double *real = OTB_NEW(pool, n, double), *imaginary = OTB_NEW(pool, n, double);
    gsl_rng *rng = otb_rng_new(pool, otb_task_seed(task, 0));
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_dense_new(pool, n, n, &made.matrix, error));
    for (size_t s = 0; s < OTB_COUNT(shapes); s++)
        if (otb_task_is(task, "matrix", shapes[s].name))
            shapes[s].build(&made, otb_task_real(task, "decades") * M_LN10 / M_LN2, rng);
    otb_task_row(task);
    if (!otb_task_is(task, "solver", "none"))
        OTB_TRY(balance(task, &made.matrix, error));
    OTB_TRY(otb_lapack_eigenvalues(&made.matrix, real, imaginary, error));
    otb_task_put_real(task, "eigenvalue_error", spectral_distance(&made, real, imaginary));
    return OTB_OK;
}

static otb_rows runs_of(otb_rows results, size_t shape, const char *method) {
    return otb_rows_where(results, "matrix=%s solver=%s", shapes[shape].name, method);
}

static double worst_error(otb_rows results, size_t shape, const char *method) {
    return otb_rows_summary(runs_of(results, shape, method), "eigenvalue_error", OTB_MAXIMUM);
}

static void draw(otb_rows results, otb_figure *figure) {
    otb_figure_table(figure, "The largest eigenvalue error over all scalings");
    otb_figure_table_row(figure, "matrix\t%s\t%s\t%s\t%s", methods[0], methods[1], methods[2],
                         methods[3]);
    for (size_t s = 0; s < OTB_COUNT(shapes); s++) {
        otb_panel *panel = otb_figure_panel(
            figure, &(otb_panel_style){.title = shapes[s].title,
                                       .x = {.label = "orders of magnitude in the bad scaling"},
                                       .y = {.label = "eigenvalue error", .log_base = 10},
                                       .legend = OTB_LEGEND_TOP_LEFT});
        otb_text cells = {.pool = results.pool};
        for (size_t m = 0; m < OTB_COUNT(methods); m++) {
            const otb_curve curve = otb_rows_curve(runs_of(results, s, methods[m]), "decades",
                                                   "eigenvalue_error", OTB_MEAN);
            otb_panel_series(panel, &(otb_series){.label = m == 0 ? "not balanced" : methods[m],
                                                  .colour = m == 0 ? NULL : methods[m],
                                                  .curve = curve,
                                                  .dash = m == 0});
            otb_text_add(&cells, "\t%.1e", worst_error(results, s, methods[m]));
        }
        otb_figure_table_row(figure, "%s%s", shapes[s].name, otb_text_string(&cells));
    }
}

static void judge(otb_rows results, otb_claims *claims) {
    static const otb_claim claim = {

        "balancing-improves-eigenvalues", "3.1", OTB_THEOREM,
        "Balancing makes the eigenvalues of badly scaled matrices more accurate.",
        "on each kind of matrix, the worst error after random Osborne is under a hundredth of "
        "that without it."};
    otb_text evidence = {.pool = results.pool};
    size_t cases = 0, holding = 0;
    for (size_t s = 0; s < OTB_COUNT(shapes); s++) {
        const double before = worst_error(results, s, "none");
        const double after = worst_error(results, s, "osborne-random");
        if (isnan(before) || isnan(after))
            continue;
        otb_text_add(&evidence, "%s%s: %.1e to %.1e", cases++ ? "; " : "", shapes[s].name, before,
                     after);
        holding += after < before / 100;
    }
    otb_claims_add(claims, &claim, otb_verdict_of(holding, cases), "%s",
                   cases ? otb_text_string(&evidence) : "no runs finished");
}

const otb_experiment otb_balance_eigenvalues = {
    .name = "balance-eigenvalues",
    .title = "Balancing and the error of computed eigenvalues",
    .caption = "The distance between the true eigenvalues, whose largest modulus is about 1, and "
               "those of LAPACK's QR algorithm, without balancing and after each balancer.",
    .method =
        "The thesis gives this use of balancing and does not measure it; the matrices are "
        "ours, of order 32, 64 or 128 by scale. Each solver runs at its default accuracy, and "
        "its scaling is rounded to powers of two. The error is the Hausdorff distance.",
    .plan = plan,
    .run = run,
    .draw = draw,
    .judge = judge,
};
