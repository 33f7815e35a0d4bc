/* What the scaling methods share: their start, their stopping rule, and stages of rising eta. */
#include "solvers/scale/scaling.h"

#include "core/base/numeric.h"

#include <float.h>

/* The noise takes a pass over the potentials, so it is estimated at one check in FLOOR_PERIOD. A
 * solve ends once FLOOR_PATIENCE of those have found the error below it. */
enum { FLOOR_PERIOD = 16, FLOOR_PATIENCE = 16 };
static const double hopeless_noise = 0.5; /* of a total mass of 1: no digit is left */
/* The limit of a solve that may never converge, as on a triangular matrix. */
static const uint64_t default_passes = 10000000;
/* The stages of eps-scaling. These trade passes between stages and change no guarantee; the suite
 * speed-entropic measures them. */
enum { MAX_EARLIER_STAGES = 7 };
static const double stage_ratio = 4;
static const double finest_stage_error = 1e-5; /* the next stage undoes more accuracy than this */
static const double easy_range = 128; /* eta times the costs' range at which stages stop helping */

otb_status otb_scaling_new(otb_pool *pool, otb_system_input input, otb_scaling_method method,
                           otb_run *run, otb_scaling *scaling, otb_error *error) {
    *scaling = (otb_scaling){.method = method};
    input.by_columns = method.by_lines;
    input.as_images = input.as_images && !method.by_lines;
    const otb_system *system = &scaling->system;
    OTB_TRY(otb_system_new(pool, &input, &scaling->system, error));
    const size_t rows = system->side[OTB_ROWS].count, cols = system->side[OTB_COLS].count;
    if (system->stranded) {
        scaling->hall_set = system->side[OTB_ROWS].origin;
        scaling->hall_count = rows;
        return OTB_OK;
    }
    if (run->options.max_iterations == 0)
        run->options.max_iterations =
            default_passes * (method.by_lines ? otb_max_size(rows, cols) : 1);
    for (size_t side = 0; side < 2; side++) {
        scaling->potential[side] = OTB_NEW_ALIGNED(pool, system->side[side].count, double);
        scaling->log_sums[side] = OTB_NEW_ALIGNED(pool, system->side[side].count, double);
    }
    scaling->spare = OTB_NEW_ALIGNED(pool, otb_max_size(rows, cols), double);
    scaling->hall_set = OTB_NEW(pool, rows, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    if (input.as_images)
        return otb_gibbs_of_images(pool, system, &scaling->gibbs, error);
    return otb_gibbs_of_matrix(pool, system, method.by_lines ? 0 : run->options.memory_limit / 2,
                               &scaling->gibbs, error);
}

double otb_scaling_marginals(const otb_scaling *scaling, size_t side, double *marginals) {
    const otb_system *system = &scaling->system;
    const size_t count = system->side[side].count;
    const double *mass = system->side[side].mass;
    system->dense->exponents(marginals, scaling->potential[side], -1, scaling->log_sums[side],
                             count);
    system->vector->exp(marginals, marginals, 0, count);
    double error = 0;
#pragma omp simd reduction(+ : error)
    for (size_t i = 0; i < count; i++)
        error += fabs(marginals[i] - mass[i]);
    return error;
}

void otb_scaling_fit(otb_scaling *scaling, size_t side) {
    const otb_system_side *lines = &scaling->system.side[side];
    scaling->system.dense->exponents(scaling->potential[side], lines->log_mass, 1,
                                     scaling->log_sums[side], lines->count);
}

double otb_scaling_noise(const otb_scaling *scaling) {
    /* An exponent is rounded a few times, and so are the exponential and the sums after it. */
    const double roundings = 4;
    double size = roundings;
    for (size_t side = 0; side < 2; side++) {
        const otb_system_side *lines = &scaling->system.side[side];
        for (size_t i = 0; i < lines->count; i++)
            size += lines->mass[i] > 0 ? lines->mass[i] * fabs(scaling->potential[side][i]) : 0;
    }
    return roundings * DBL_EPSILON * size;
}

double otb_scaling_resolution(const otb_scaling *scaling) {
    return 2 * otb_scaling_noise(scaling);
}

otb_status otb_scaling_finished(otb_scaling *scaling, otb_run *run, bool *finished,
                                otb_error *error) {
    const uint64_t checks = scaling->checks++;
    run->progress.error = scaling->error;
    if (scaling->error <= scaling->tolerance || checks % FLOOR_PERIOD == 0) {
        const double noise = otb_scaling_noise(scaling);
        scaling->goal = fmax(scaling->tolerance - noise, scaling->tolerance / 2);
        if (!(scaling->error > noise))
            scaling->checks_at_floor++;
        if (!(noise < hopeless_noise))
            scaling->checks_at_floor += FLOOR_PATIENCE;
    }
    *finished = scaling->error <= scaling->goal;
    if (*finished)
        return OTB_OK;
    if (scaling->system.has_forbidden && (checks & (checks - 1)) == 0)
        OTB_TRY(otb_search_hall_set(scaling, error));
    const bool at_floor = scaling->checks_at_floor > FLOOR_PATIENCE;
    if (at_floor && scaling->error > scaling->tolerance)
        run->remark = "double precision cannot resolve the potentials any further";
    *finished = at_floor || scaling->hall_count > 0 || run->stop != OTB_STOP_NONE;
    return OTB_OK;
}

double otb_scaling_first_eta(const otb_scaling *scaling, double eta) {
    /* Few stages, since each leaves its rounding errors magnified in all later ones. */
    const double range = scaling->system.greatest_cost - scaling->system.least_cost;
    for (size_t k = 0;
         scaling->method.anneals && k < MAX_EARLIER_STAGES && eta * range > easy_range; k++)
        eta /= stage_ratio;
    return eta;
}

double otb_scaling_next_eta(const otb_scaling *scaling) {
    return stage_ratio * scaling->gibbs->eta;
}

/* Moves to `eta` without iterating: the first time to exp(-eta C) over its sum, afterwards with
 * the potentials carried over and the rows made right. */
static otb_status move_to(otb_scaling *scaling, double eta, otb_error *error) {
    const otb_system *system = &scaling->system;
    const otb_system_side *rows = &system->side[OTB_ROWS], *cols = &system->side[OTB_COLS];
    if (!(eta * fmax(system->greatest_cost, -system->least_cost) <= 1e290))
        return OTB_FAIL(
            error, OTB_UNSUPPORTED,
            "the costs overflow when divided by the regulariser %g; use inf to forbid a pair",
            1 / eta);
    double *x = scaling->potential[OTB_ROWS], *y = scaling->potential[OTB_COLS];
    const double before = scaling->gibbs->eta;
    /* The part of y beyond ln mass is eta times a dual of the transport problem. Its mean is
     * arbitrary, and is removed so that the stages do not magnify it. */
    double mean = 0;
    for (size_t j = 0; j < cols->count; j++)
        mean += cols->mass[j] > 0 ? cols->mass[j] * (y[j] - cols->log_mass[j]) : 0;
    for (size_t j = 0; j < cols->count; j++) {
        if (cols->mass[j] == 0)
            y[j] = -INFINITY;
        else if (before > 0)
            y[j] = cols->log_mass[j] + (y[j] - cols->log_mass[j] - mean) * (eta / before);
    }
    OTB_TRY(scaling->gibbs->set_eta(scaling->gibbs, eta, error));
    scaling->gibbs->sums(scaling->gibbs, OTB_ROWS, y, scaling->log_sums[OTB_ROWS]);
    if (before > 0) {
        otb_scaling_fit(scaling, OTB_ROWS);
        return OTB_OK;
    }
    for (size_t i = 0; i < rows->count; i++)
        x[i] = rows->mass[i] > 0 ? 0 : -INFINITY;
    const double total = system->vector->log_dot_exp(x, scaling->log_sums[OTB_ROWS], rows->count);
    for (size_t i = 0; i < rows->count; i++)
        x[i] -= total;
    return OTB_OK;
}

otb_status otb_scaling_stage(otb_scaling *scaling, double eta, double tolerance, otb_run *run,
                             otb_error *error) {
    if (eta != scaling->gibbs->eta)
        OTB_TRY(move_to(scaling, eta, error));
    scaling->tolerance = tolerance;
    scaling->checks = scaling->checks_at_floor = 0;
    return scaling->method.project(scaling, run, error);
}

otb_status otb_scaling_solve(otb_scaling *scaling, double eta, double tolerance, otb_run *run,
                             otb_error *error) {
    const double range = scaling->system.greatest_cost - scaling->system.least_cost;
    double stage = otb_scaling_first_eta(scaling, eta);
    while (stage < eta && scaling->hall_count == 0 && run->stop == OTB_STOP_NONE) {
        /* An error e moves the value by e range, which need not be less than the blur 1 / eta. */
        const double rough = fmax(fmax(1 / (stage * range), finest_stage_error), tolerance);
        OTB_TRY(otb_scaling_stage(scaling, stage, rough, run, error));
        stage = otb_scaling_next_eta(scaling);
    }
    if (scaling->hall_count > 0)
        return OTB_OK;
    if (run->stop != OTB_STOP_NONE)
        return move_to(scaling, eta, error);
    OTB_TRY(otb_scaling_stage(scaling, eta, tolerance, run, error));
    if (scaling->error <= scaling->goal)
        run->stop = OTB_STOP_NONE; /* the last step that was allowed sufficed */
    return OTB_OK;
}
