/* Columns 2r and 2r + 1 are the rounding of entry r, up and down. The tuples follow. */
#include "core/problems/mot/repair/program.h"

/* Each exact solve begins with a factorisation, so it should be worth one. */
enum { PIVOTS_AT_A_TIME = 64, ROUGH_PIVOTS_PER_ROW = 20 };

/* GLPK's exact method takes whole numbers, so the least datum is scaled to have this many bits. */
enum { COST_BITS = 56, BOUND_BITS = 108, COST_RANGE_BITS = 700 };

/* In doubles, costs this far above the usual ones would swamp them. */
static const double rough_cost_range = 1e4;

static size_t first_tuple(const otb_repair_program *program) {
    return 2 * program->job->marginals->total;
}

static otb_status add_tuple(const otb_repair_program *program, otb_lp *lp, size_t c, double cap,
                            otb_error *error) {
    const otb_mot_marginals *marginals = program->job->marginals;
    for (size_t i = 0; i < marginals->count; i++)
        program->rows[i] = marginals->start[i] + program->tuples[c * marginals->count + i];
    const otb_lp_column column = {.cost = fmax(fmin(program->columns[c].cost, cap), -cap),
                                  .lower = -fmin(program->columns[c].mass, program->reach),
                                  .upper = INFINITY,
                                  .count = marginals->count,
                                  .rows = program->rows};
    return otb_lp_add_column(lp, &column, error);
}

otb_status otb_repair_program_add(otb_repair_program *program, const uint32_t *tuple, double mass,
                                  size_t atom, otb_error *error) {
    const otb_repair_job *job = program->job;
    const size_t k = job->marginals->count, c = program->count;
    OTB_RESERVE(program->pool, program->columns, program->column_capacity, c + 1,
                otb_repair_column);
    OTB_RESERVE(program->pool, program->tuples, program->tuple_capacity, (c + 1) * k, uint32_t);
    OTB_TRY(otb_pool_status(program->pool, error));
    for (size_t i = 0; i < k; i++)
        program->tuples[c * k + i] = tuple[i];
    program->columns[program->count++] =
        (otb_repair_column){job->cost(job->context, tuple), mass, atom};
    return program->lp ? add_tuple(program, program->lp, c, program->cost_cap, error) : OTB_OK;
}

static double rounding_of(const otb_repair_program *program, size_t entry) {
    return OTB_MASS_SLACK * program->ledger.wanted[entry];
}

static otb_status fill(const otb_repair_program *program, otb_lp *lp, double cap,
                       otb_error *error) {
    for (size_t r = 0; r < program->job->marginals->total; r++) {
        const double lack = otb_ledger_lack(&program->ledger, r);
        OTB_TRY(otb_lp_add_rows(lp, 1, &lack, &lack, error));
        for (size_t down = 0; down < 2; down++) {
            const double sign = down ? -1 : 1;
            /* Where an entry is already further off than its rounding, it may stay there. */
            const bool settled = fabs(lack) <= 1.5 * rounding_of(program, r);
            const double most = fmax(rounding_of(program, r), settled ? sign * lack : 0);
            const otb_lp_column rounding = {.upper = most, .count = 1, .rows = &r, .values = &sign};
            OTB_TRY(otb_lp_add_column(lp, &rounding, error));
        }
    }
    for (size_t c = 0; c < program->count; c++)
        OTB_TRY(add_tuple(program, lp, c, cap, error));
    return OTB_OK;
}

/* The same program in doubles gives a basis that is right for all but the lightest entries. */
static otb_status borrow_basis(otb_repair_program *program, double usual_cost, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = program->job->marginals;
    otb_lp *rough;
    OTB_TRY(otb_lp_new(&scratch, usual_cost, program->reach, &rough, error));
    OTB_TRY(fill(program, rough, rough_cost_range * usual_cost, error));
    otb_run run = otb_run_nested(program->job->run);
    otb_lp_result result;
    const otb_status status = otb_lp_solve(
        rough, OTB_LP_PRIMAL, ROUGH_PIVOTS_PER_ROW * marginals->total, &run, &result, error);
    if (status == OTB_OK)
        otb_lp_copy_basis(program->lp, rough);
    return status == OTB_NUMERICAL_ERROR ? OTB_OK : status;
}

otb_status otb_repair_program_start(otb_repair_program *program, otb_error *error) {
    const otb_mot_marginals *marginals = program->job->marginals;
    program->rows = OTB_NEW(program->pool, marginals->count, size_t);
    OTB_TRY(otb_pool_status(program->pool, error));
    double least_mass = 1, least_cost = INFINITY, usual_cost = 0;
    for (size_t r = 0; r < marginals->total; r++)
        least_mass = marginals->mass[r] > 0 ? fmin(least_mass, marginals->mass[r]) : least_mass;
    for (size_t c = 0; c < program->count; c++) {
        const double size = fabs(program->columns[c].cost);
        if (size > 0 && isfinite(size)) {
            least_cost = fmin(least_cost, size);
            usual_cost += program->columns[c].mass * size;
        }
    }
    least_cost = isfinite(least_cost) ? fmax(least_cost, 0x1p-800) : 1;
    program->cost_cap = fmin(ldexp(least_cost, COST_RANGE_BITS), 0x1p1000);
    OTB_TRY(otb_lp_new(program->pool, ldexp(least_cost, -COST_BITS),
                       fmax(ldexp(least_mass, -BOUND_BITS), DBL_MIN), &program->lp, error));
    OTB_TRY(fill(program, program->lp, program->cost_cap, error));
    return borrow_basis(program, fmin(fmax(usual_cost, least_cost), 0x1p980), error);
}

otb_status otb_repair_program_advance(otb_repair_program *program, otb_lp_result *result,
                                      otb_error *error) {
    OTB_TRY(otb_lp_solve_exactly(program->lp, PIVOTS_AT_A_TIME, result, error));
    const size_t entries = first_tuple(program) + program->count * program->job->marginals->count;
    program->work_left -= (double)(result->pivots + 4) * (double)entries;
    return OTB_OK;
}

double otb_repair_program_change(const otb_repair_program *program, size_t column) {
    return otb_lp_primal(program->lp, first_tuple(program) + column);
}

void otb_repair_program_straighten(const otb_repair_program *program) {
    for (size_t c = 0; c < first_tuple(program); c++)
        otb_lp_set_cost(program->lp, c, ldexp(program->cost_cap, -COST_RANGE_BITS));
    for (size_t c = 0; c < program->count; c++) {
        otb_lp_set_cost(program->lp, first_tuple(program) + c, 0);
        if (program->columns[c].mass + otb_repair_program_change(program, c) <= 0)
            otb_lp_freeze_column(program->lp, first_tuple(program) + c);
    }
}
