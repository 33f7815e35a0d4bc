/* Mehrotra's predictor-corrector method on the fixed-support program (see normal_equations.h), with
 * the start and the step rule of MAAIPM. The start is feasible, so the slacks s alone stand for the
 * dual, and a step is known by its multipliers y and by the point x + dx that it aims at:
 *     aim = (sigma mu - dx ds) / s + D A'y,   ds = -A'y,   A aim = b,   D = x / s. */
#include "baselines/barycenter/fixed_support.h"

#include "core/base/metric.h"
#include "core/base/numeric.h"
#include "core/kernels/vector.h"

#include <string.h>

enum { MAX_ITERATIONS = 200, MAX_REFINEMENTS = 4 };
static const double max_ratio = 5e14;
/* Of the l1 error in the constraints: a step is refined above one, and refused above the other. */
static const double clean_residual = 1e-9, spoilt_residual = 1e-4;

typedef struct interior {
    const otb_active_inputs *active;
    const otb_vector_kernels *vector;
    otb_node_system *system;
    size_t m, rows, constraints;
    size_t *input_of; /* each point's */
    double *x, *s, *ratios, *aim;
    double *b, *y, *correction;
    double *line, *ones; /* of length m */
    double gap, dual;    /* <x, s> and the dual objective */
} interior;

/* A direction's longest feasible steps, and its terms in the gap after them. */
typedef struct reach {
    double primal, dual;
    double dx_s, x_ds, dx_ds;
} reach;

static void start(const otb_fixed_support *job, interior *p) {
    const otb_active_inputs *active = p->active;
    const size_t m = p->m, d = active->dimension;
    for (size_t t = 0, row = 0; t < active->count; t++) {
        const otb_measure *input = &active->inputs[t];
        const double weight = active->weights[t] * (double)active->count / job->unit / job->unit;
        for (size_t j = 0; j < input->count; j++, row++) {
            p->input_of[row] = t;
            p->b[row] = input->mass[j];
            otb_fill(p->x + row * m, m, input->mass[j] / (double)m);
            for (size_t i = 0; i < m; i++)
                p->s[row * m + i] =
                    1 + weight * otb_metric_cost(OTB_METRIC_SQEUCLIDEAN, input->points + j * d,
                                                 job->nodes->points + i * d, d);
        }
    }
    p->b[p->constraints - 1] = 1;
    otb_fill(p->x + active->total * m, m, 1 / (double)m);
    otb_fill(p->s + active->total * m, m, 1);
    otb_fill(p->ones, m, 1);
    for (size_t e = 0; e < p->rows * m; e++)
        p->ratios[e] = p->x[e] / p->s[e];
    p->gap = p->vector->dot(p->x, p->s, p->rows * m);
    p->dual = -(double)(active->count + 1);
}

/* One row of A'y, in p->line. */
static const double *transposed_row(const interior *p, const double *y, size_t row) {
    const size_t m = p->m, points = p->active->total;
    if (row < points) {
        otb_fill(p->line, m, y[row]);
        p->vector->axpy(p->line, 1, y + points + p->input_of[row] * m, m);
        return p->line;
    }
    otb_fill(p->line, m, y[p->constraints - 1]);
    for (size_t t = 0; t < p->active->count; t++)
        p->vector->axpy(p->line, -1, y + points + t * m, m);
    return p->line;
}

/* Takes one row's part of A aim from the residual. */
static void subtract_row(const interior *p, size_t row, double *residual) {
    const size_t m = p->m, points = p->active->total;
    const double *aim = p->aim + row * m;
    residual[row < points ? row : p->constraints - 1] -= p->vector->dot(aim, p->ones, m);
    if (row < points)
        p->vector->axpy(residual + points + p->input_of[row] * m, -1, aim, m);
    for (size_t t = 0; row == points && t < p->active->count; t++)
        p->vector->axpy(residual + points + t * m, 1, aim, m);
}

/* Moves the aim onto the constraints, given its residual, and sets y. Returns the
 * l1 error that remains. */
static double project_aim(const interior *p, double *residual) {
    double remaining = INFINITY;
    otb_fill(p->y, p->constraints, 0);
    for (size_t round = 0; round <= MAX_REFINEMENTS && remaining > clean_residual; round++) {
        memcpy(p->correction, residual, p->constraints * sizeof *residual);
        otb_node_system_solve(p->system, p->correction);
        p->vector->axpy(p->y, 1, p->correction, p->constraints);
        memcpy(residual, p->b, p->constraints * sizeof *residual);
        for (size_t row = 0; row < p->rows; row++) {
            const double *line = transposed_row(p, p->correction, row);
            const double *ratios = p->ratios + row * p->m;
            double *aim = p->aim + row * p->m;
#pragma omp simd
            for (size_t i = 0; i < p->m; i++)
                aim[i] += ratios[i] * line[i];
            subtract_row(p, row, residual);
        }
        remaining = 0;
        for (size_t e = 0; e < p->constraints; e++)
            remaining += fabs(residual[e]);
    }
    return remaining;
}

static reach measure(const interior *p) {
    double primal = 1, dual = 1, dx_s = 0, x_ds = 0, dx_ds = 0;
    for (size_t row = 0; row < p->rows; row++) {
        const double *line = transposed_row(p, p->y, row);
        const double *x = p->x + row * p->m, *s = p->s + row * p->m, *aim = p->aim + row * p->m;
        for (size_t i = 0; i < p->m; i++) {
            const double dx = aim[i] - x[i], ds = -line[i];
            if (x[i] + primal * dx < 0)
                primal = -x[i] / dx;
            if (s[i] + dual * ds < 0)
                dual = -s[i] / ds;
            dx_s += dx * s[i];
            x_ds += x[i] * ds;
            dx_ds += dx * ds;
        }
    }
    return (reach){primal, dual, dx_s, x_ds, dx_ds};
}

/* Replaces the predictor's aim by the corrector's first term, and finds its residual. */
static void recentre(const interior *p, double target, double *residual) {
    memcpy(residual, p->b, p->constraints * sizeof *residual);
    for (size_t row = 0; row < p->rows; row++) {
        const double *line = transposed_row(p, p->y, row);
        const double *x = p->x + row * p->m, *s = p->s + row * p->m;
        double *aim = p->aim + row * p->m;
#pragma omp simd
        for (size_t i = 0; i < p->m; i++)
            aim[i] = (target + (aim[i] - x[i]) * line[i]) / s[i];
        subtract_row(p, row, residual);
    }
}

/* Takes the step, and clears the aim for the next predictor. */
static void advance(interior *p, double primal, double dual) {
    p->gap = 0;
    for (size_t row = 0; row < p->rows; row++) {
        const double *line = transposed_row(p, p->y, row);
        double *x = p->x + row * p->m, *s = p->s + row * p->m;
        double *aim = p->aim + row * p->m, *ratios = p->ratios + row * p->m;
#pragma omp simd
        for (size_t i = 0; i < p->m; i++) {
            x[i] += primal * (aim[i] - x[i]);
            s[i] -= dual * line[i];
            aim[i] = 0;
            const double ratio = x[i] / s[i];
            ratios[i] = ratio < max_ratio ? ratio : max_ratio;
        }
        p->gap += p->vector->dot(x, s, p->m);
    }
    p->dual += dual * p->vector->dot(p->b, p->y, p->constraints);
}

/* False, with x as it was, if rounding has spoilt the direction. */
static bool iterate(interior *p, double *residual) {
    if (!otb_node_system_factor(p->system, p->ratios))
        return false;
    memcpy(residual, p->b, p->constraints * sizeof *residual);
    project_aim(p, residual);
    const reach guess = measure(p);
    const double predicted = p->gap + guess.primal * guess.dx_s + guess.dual * guess.x_ds +
                             guess.primal * guess.dual * guess.dx_ds;
    const double mu = p->gap / (double)(p->rows * p->m);
    recentre(p, mu * pow(fmax(predicted, 0) / p->gap, 3), residual);
    if (!(project_aim(p, residual) <= spoilt_residual))
        return false;
    const reach step = measure(p);
    const double share = fmin(fmax(0.95, 1 - mu), 1 - 1e-6);
    advance(p, share * step.primal, share * step.dual);
    return true;
}

static otb_status allocate(otb_pool *pool, const otb_fixed_support *job, otb_run *run, interior *p,
                           otb_error *error) {
    const otb_active_inputs *active = job->active;
    const size_t m = job->nodes->count, rows = active->total + 1;
    *p = (interior){.active = active,
                    .vector = otb_vector_kernels_at(otb_simd_active()),
                    .m = m,
                    .rows = rows,
                    .constraints = rows + active->count * m};
    const double bytes = 32 * (double)(rows + active->count) * (double)m;
    OTB_TRY(otb_node_system_new(pool, active, m, job->method, run, bytes, &p->system, error));
    p->input_of = OTB_NEW(pool, rows, size_t);
    p->x = OTB_NEW(pool, rows * m, double);
    p->s = OTB_NEW(pool, rows * m, double);
    p->ratios = OTB_NEW(pool, rows * m, double);
    p->aim = OTB_NEW(pool, rows * m, double);
    p->b = OTB_NEW(pool, p->constraints, double);
    p->y = OTB_NEW(pool, p->constraints, double);
    p->correction = OTB_NEW(pool, p->constraints, double);
    p->line = OTB_NEW(pool, m, double);
    p->ones = OTB_NEW(pool, m, double);
    return otb_pool_status(pool, error);
}

otb_status otb_solve_fixed_support(const otb_fixed_support *job, otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    interior p;
    OTB_TRY(allocate(&scratch, job, run, &p, error));
    double *residual = OTB_NEW(&scratch, p.constraints, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    start(job, &p);
    while (p.gap > job->tolerance * (1 + fabs(p.dual + p.gap) + fabs(p.dual))) {
        if (run->progress.iterations == MAX_ITERATIONS)
            run->stop = OTB_STOP_ITERATIONS;
        if (otb_run_expired(run))
            break;
        if (!iterate(&p, residual)) {
            if (run->stop != OTB_STOP_NONE)
                break;
            run->remark = "rounding stopped the interior-point method short of its tolerance";
            run->stop = OTB_STOP_ITERATIONS;
            break;
        }
        otb_run_step(run, 1);
    }
    memcpy(job->nodes->mass, p.x + p.active->total * p.m, p.m * sizeof *p.x);
    return OTB_OK;
}
