#include "core/backends/glpk.h"

#include <glpk.h>
#include <limits.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_LINES = 100000000, /* GLPK's limit on rows, and on columns */
    SCALED_EXPONENT = 9,   /* sizes become about 2^9: GLPK shrinks costs above 1000 again */
    MAX_EXPONENT = 900
};
static const double tolerance = 1e-9;

/* GLPK keeps an environment for each thread, and recovery from an error destroys it with every
 * program in it. This counts those recoveries, so that the other programs know. */
static _Thread_local uint64_t recoveries;

struct otb_lp {
    glp_prob *program;
    uint64_t recoveries; /* when it was made */
    size_t rows, columns;
    double cost_factor, bound_factor;
    otb_pool scratch;
    int *index; /* one column, from 1 */
    double *value;
    uint64_t *seen; /* for each row, the last call of otb_lp_add_column that named it */
    uint64_t calls;
    size_t index_capacity, value_capacity, seen_capacity;
    jmp_buf recovery;
    char complaint[160];
};

typedef void (*operation)(otb_lp *lp, void *argument);

static bool is_alive(const otb_lp *lp) {
    return lp->program && lp->recoveries == recoveries;
}

static int keep_complaint(void *context, const char *text) {
    otb_lp *lp = context;
    if (glp_at_error() && !lp->complaint[0])
        snprintf(lp->complaint, sizeof lp->complaint, "%.*s", (int)strcspn(text, "\n"), text);
    return 1;
}

static void leave_glpk(void *context) {
    longjmp(((otb_lp *)context)->recovery, 1);
}

/* Runs calls of GLPK with its output dropped and its abort turned into a status. */
static otb_status guarded(otb_lp *lp, operation call, void *argument, otb_error *error) {
    if (lp->recoveries != recoveries)
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "an earlier GLPK error destroyed this program");
    if (glp_init_env() > 1)
        return OTB_FAIL(error, OTB_NO_MEMORY, "GLPK could not start: out of memory");
    if (setjmp(lp->recovery)) {
        glp_free_env();
        recoveries++;
        return OTB_FAIL(error, strstr(lp->complaint, "memory") ? OTB_NO_MEMORY : OTB_BACKEND_ERROR,
                        "GLPK failed: %s", lp->complaint);
    }
    glp_term_hook(keep_complaint, lp);
    glp_error_hook(leave_glpk, lp);
    call(lp, argument);
    glp_error_hook(NULL, NULL);
    glp_term_hook(NULL, NULL);
    return OTB_OK;
}

static void destroy(void *resource) {
    otb_lp *lp = resource;
    otb_pool_clear(&lp->scratch);
    if (!is_alive(lp))
        return;
    glp_delete_prob(lp->program);
    /* The environment would outlive its thread, so the last program takes it along. */
    int blocks = 0;
    glp_mem_usage(&blocks, NULL, NULL, NULL);
    if (blocks == 0)
        glp_free_env();
}

static void create(otb_lp *lp, void *unused __attribute__((unused))) {
    lp->program = glp_create_prob();
}

static double factor_for(double size) {
    int exponent = 0;
    frexp(size, &exponent);
    return ldexp(1, SCALED_EXPONENT - (exponent < -MAX_EXPONENT ? -MAX_EXPONENT : exponent));
}

double otb_lp_bytes(double rows, double columns, double entries) {
    return 600 * rows + 260 * columns + 90 * entries;
}

otb_status otb_lp_new(otb_pool *pool, double cost_size, double bound_size, otb_lp **lp,
                      otb_error *error) {
    if (!isfinite(cost_size) || !isfinite(bound_size))
        return OTB_FAIL(error, OTB_BAD_INPUT, "the sizes of a linear program must be finite");
    *lp = OTB_NEW(pool, 1, otb_lp);
    if (!*lp || !otb_pool_adopt(pool, *lp, destroy))
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    (*lp)->recoveries = recoveries;
    (*lp)->cost_factor = factor_for(cost_size);
    (*lp)->bound_factor = factor_for(bound_size);
    return guarded(*lp, create, NULL, error);
}

typedef struct bounds {
    int type;
    double lower, upper;
} bounds;

/* In GLPK's terms; the type is 0 for an interval that is empty or no interval. */
static bounds scaled_bounds(const otb_lp *lp, double lower, double upper) {
    bounds scaled = {0, lower * lp->bound_factor, upper * lp->bound_factor};
    if (!(scaled.lower <= scaled.upper) || scaled.lower == INFINITY || scaled.upper == -INFINITY)
        return scaled;
    if (isinf(scaled.lower))
        scaled.type = isinf(scaled.upper) ? GLP_FR : GLP_UP;
    else if (isinf(scaled.upper))
        scaled.type = GLP_LO;
    else
        scaled.type = scaled.lower == scaled.upper ? GLP_FX : GLP_DB;
    return scaled;
}

typedef struct new_rows {
    size_t count;
    const double *lower, *upper;
} new_rows;

static bounds row_bounds(const otb_lp *lp, const new_rows *rows, size_t i) {
    return scaled_bounds(lp, rows->lower ? rows->lower[i] : -(double)INFINITY,
                         rows->upper ? rows->upper[i] : (double)INFINITY);
}

static void add_rows(otb_lp *lp, void *argument) {
    const new_rows *rows = argument;
    const int first = glp_add_rows(lp->program, (int)rows->count);
    for (size_t i = 0; i < rows->count; i++) {
        const bounds row = row_bounds(lp, rows, i);
        glp_set_row_bnds(lp->program, first + (int)i, row.type, row.lower, row.upper);
        lp->seen[lp->rows++] = 0;
    }
}

otb_status otb_lp_add_rows(otb_lp *lp, size_t count, const double *lower, const double *upper,
                           otb_error *error) {
    if (count == 0)
        return OTB_OK;
    if (count > MAX_LINES - lp->rows)
        return OTB_FAIL(error, OTB_TOO_LARGE, "GLPK takes at most %d rows", MAX_LINES);
    new_rows rows = {count, lower, upper};
    for (size_t i = 0; i < count; i++)
        if (!row_bounds(lp, &rows, i).type)
            return OTB_FAIL(error, OTB_BAD_INPUT, "no number lies within the bounds of row %zu",
                            lp->rows + i);
    OTB_RESERVE(&lp->scratch, lp->seen, lp->seen_capacity, lp->rows + count, uint64_t);
    OTB_TRY(otb_pool_status(&lp->scratch, error));
    return guarded(lp, add_rows, &rows, error);
}

typedef struct new_column {
    double cost;
    bounds range;
    size_t count; /* of entries, in lp->index and lp->value */
} new_column;

static void append_column(otb_lp *lp, void *argument) {
    const new_column *added = argument;
    const int column = glp_add_cols(lp->program, 1);
    glp_set_mat_col(lp->program, column, (int)added->count, lp->index, lp->value);
    lp->columns++;
    glp_set_obj_coef(lp->program, column, added->cost);
    glp_set_col_bnds(lp->program, column, added->range.type, added->range.lower,
                     added->range.upper);
}

otb_status otb_lp_add_column(otb_lp *lp, const otb_lp_column *column, otb_error *error) {
    if (lp->columns == MAX_LINES)
        return OTB_FAIL(error, OTB_TOO_LARGE, "GLPK takes at most %d columns", MAX_LINES);
    new_column added = {column->cost * lp->cost_factor,
                        scaled_bounds(lp, column->lower, column->upper), column->count};
    if (!isfinite(added.cost) || !added.range.type)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "column %zu needs a finite cost and bounds that hold a number",
                        lp->columns);
    OTB_RESERVE(&lp->scratch, lp->index, lp->index_capacity, lp->rows + 1, int);
    OTB_RESERVE(&lp->scratch, lp->value, lp->value_capacity, lp->rows + 1, double);
    OTB_TRY(otb_pool_status(&lp->scratch, error));
    lp->calls++;
    for (size_t k = 0; k < column->count; k++) {
        const size_t row = column->rows[k];
        const double value = column->values ? column->values[k] : 1;
        if (row >= lp->rows || lp->seen[row] == lp->calls || !isfinite(value))
            return OTB_FAIL(
                error, OTB_BAD_INPUT,
                "column %zu, row %zu: entries must be finite, in distinct rows below %zu",
                lp->columns, row, lp->rows);
        lp->seen[row] = lp->calls;
        lp->index[k + 1] = (int)row + 1;
        lp->value[k + 1] = value;
    }
    return guarded(lp, append_column, &added, error);
}

typedef struct simplex_call {
    glp_smcp parameters;
    otb_run *run;
    int code;
} simplex_call;

/* GLPK cannot be cancelled, so it runs in slices of about this many entries of the matrix visited,
 * some tenths of a second. A slice is long enough to be worth its factorisation. */
static const double slice_work = 1e8, least_slice = 100;

static void run_simplex(otb_lp *lp, simplex_call *call) {
    const double limit = call->run->options.time_limit;
    const double slice = fmax(slice_work / (glp_get_num_nz(lp->program) + 1.0), least_slice);
    glp_smcp parameters = call->parameters;
    for (int left = call->parameters.it_lim; left > 0; left -= parameters.it_lim) {
        if (limit > 0) {
            const double milliseconds = ceil(1e3 * (limit - otb_run_seconds(call->run)));
            parameters.tm_lim = (int)fmin(fmax(milliseconds, 1), INT_MAX);
        }
        parameters.it_lim = (int)fmin(slice, left);
        call->code = glp_simplex(lp->program, &parameters);
        if (call->code == GLP_EITLIM && otb_run_expired(call->run))
            call->code = GLP_ETMLIM;
        if (call->code != GLP_EITLIM)
            return;
    }
}

static void solve(otb_lp *lp, void *argument) {
    simplex_call *call = argument;
    glp_set_it_cnt(lp->program, 0);
    run_simplex(lp, call);
    if (call->code != 0 && call->code != GLP_ETMLIM && call->code != GLP_EITLIM) {
        /* The basis went bad: start afresh, with tolerances that are easier to keep. */
        glp_std_basis(lp->program);
        call->parameters.tol_bnd = call->parameters.tol_dj = 100 * tolerance;
        run_simplex(lp, call);
    }
    /* Only the primal method tells an unbounded program from an infeasible one. */
    const int status = glp_get_status(lp->program);
    if (call->code == 0 && (status == GLP_INFEAS || status == GLP_FEAS)) {
        call->parameters.meth = GLP_PRIMAL;
        run_simplex(lp, call);
    }
}

static otb_status read_result(const otb_lp *lp, int code, otb_lp_result *result, otb_error *error) {
    *result =
        (otb_lp_result){.feasible = glp_get_prim_stat(lp->program) == GLP_FEAS,
                        .value = glp_get_obj_val(lp->program) / lp->cost_factor / lp->bound_factor,
                        .pivots = (uint64_t)glp_get_it_cnt(lp->program)};
    const int status = code == 0 ? glp_get_status(lp->program) : GLP_UNDEF;
    if (code == GLP_ETMLIM || code == GLP_EITLIM)
        result->outcome = OTB_LP_STOPPED;
    else if (status == GLP_OPT)
        result->outcome = OTB_LP_OPTIMAL;
    else if (status == GLP_NOFEAS)
        result->outcome = OTB_LP_INFEASIBLE;
    else if (status == GLP_UNBND)
        result->outcome = OTB_LP_UNBOUNDED;
    else
        return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "GLPK's simplex method broke down (code %d)",
                        code);
    return OTB_OK;
}

static simplex_call new_call(uint64_t max_pivots, otb_run *run) {
    simplex_call call = {.run = run};
    glp_init_smcp(&call.parameters);
    call.parameters.msg_lev = GLP_MSG_OFF;
    if (max_pivots > 0 && max_pivots < INT_MAX)
        call.parameters.it_lim = (int)max_pivots;
    return call;
}

otb_status otb_lp_solve(otb_lp *lp, otb_lp_method method, uint64_t max_pivots, otb_run *run,
                        otb_lp_result *result, otb_error *error) {
    simplex_call call = new_call(max_pivots, run);
    call.parameters.meth = method == OTB_LP_DUAL ? GLP_DUALP : GLP_PRIMAL;
    call.parameters.tol_bnd = call.parameters.tol_dj = tolerance;
    OTB_TRY(guarded(lp, solve, &call, error));
    OTB_TRY(read_result(lp, call.code, result, error));
    if (result->outcome == OTB_LP_STOPPED)
        run->stop = call.code == GLP_ETMLIM ? OTB_STOP_TIME : OTB_STOP_ITERATIONS;
    return OTB_OK;
}

static void solve_exactly(otb_lp *lp, void *argument) {
    simplex_call *call = argument;
    glp_set_it_cnt(lp->program, 0);
    call->code = glp_exact(lp->program, &call->parameters);
    if (call->code == GLP_EBADB || call->code == GLP_ESING) {
        glp_std_basis(lp->program);
        call->code = glp_exact(lp->program, &call->parameters);
    }
}

otb_status otb_lp_solve_exactly(otb_lp *lp, uint64_t max_pivots, otb_lp_result *result,
                                otb_error *error) {
    simplex_call call = new_call(max_pivots, NULL);
    OTB_TRY(guarded(lp, solve_exactly, &call, error));
    return read_result(lp, call.code, result, error);
}

void otb_lp_copy_basis(otb_lp *to, const otb_lp *from) {
    if (!is_alive(to) || !is_alive(from) || to->rows != from->rows || to->columns != from->columns)
        return;
    for (int row = 1; row <= (int)to->rows; row++)
        glp_set_row_stat(to->program, row, glp_get_row_stat(from->program, row));
    for (int column = 1; column <= (int)to->columns; column++)
        glp_set_col_stat(to->program, column, glp_get_col_stat(from->program, column));
}

void otb_lp_set_cost(otb_lp *lp, size_t column, double cost) {
    if (is_alive(lp) && column < lp->columns)
        glp_set_obj_coef(lp->program, (int)column + 1, cost * lp->cost_factor);
}

void otb_lp_freeze_column(otb_lp *lp, size_t column) {
    if (!is_alive(lp) || column >= lp->columns)
        return;
    const double lower = glp_get_col_lb(lp->program, (int)column + 1);
    glp_set_col_bnds(lp->program, (int)column + 1, GLP_FX, lower, lower);
}

size_t otb_lp_column_count(const otb_lp *lp) {
    return lp->columns;
}

double otb_lp_primal(const otb_lp *lp, size_t column) {
    if (!is_alive(lp) || column >= lp->columns)
        return NAN;
    return glp_get_col_prim(lp->program, (int)column + 1) / lp->bound_factor;
}

double otb_lp_dual(const otb_lp *lp, size_t row) {
    if (!is_alive(lp) || row >= lp->rows)
        return NAN;
    return glp_get_row_dual(lp->program, (int)row + 1) / lp->cost_factor;
}
