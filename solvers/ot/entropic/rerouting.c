/* Rounding entry by entry, which can avoid forbidden pairs. As in Algorithm 2.2, heavy rows and
 * then heavy columns are scaled down. What is missing then travels along shortest augmenting paths,
 * wide ones first, which may take mass back from a pair but never put any on a forbidden one. If
 * some of it finds no path, the rows that it can reach are a Hall set. O(n m) memory, and at most
 * that time a path. */
#include "core/base/numeric.h"
#include "core/solve/grade.h"
#include "solvers/ot/entropic/approx_ot.h"

/* Smaller entries are left out of the plan. */
static const double least_entry = 1e-24;
/* Each round of paths is this many bits narrower, down to about the width of those entries. */
enum { BITS_PER_ROUND = 4, NARROWEST_BITS = 72 };
#define UNREACHED SIZE_MAX

typedef struct router {
    size_t rows, cols;
    const double *cost; /* null unless some are infinite */
    double *plan;
    double *deficit[2];
    size_t *from[2]; /* the line of the other side from which a search reached this one */
    size_t *queue[2], queued[2];
    otb_deadline *deadline;
} router;

static void shrink_side(const router *paths, size_t side, const double *mass) {
    const size_t counts[] = {paths->rows, paths->cols}, steps[] = {paths->cols, 1};
    for (size_t i = 0; i < counts[side]; i++) {
        double *line = paths->plan + i * steps[side];
        otb_sum sum = {0};
        for (size_t k = 0; k < counts[1 - side]; k++)
            otb_sum_add(&sum, line[k * steps[1 - side]]);
        const double total = otb_sum_total(sum);
        for (size_t k = 0; total > mass[i] && k < counts[1 - side]; k++)
            line[k * steps[1 - side]] *= mass[i] / total;
        paths->deficit[side][i] = fmax(mass[i] - total, 0);
    }
}

static void start_plan(const router *paths, const otb_scaling *scaling) {
    const double *x = scaling->potential[OTB_ROWS], *y = scaling->potential[OTB_COLS];
    for (size_t i = 0, at = 0; i < paths->rows; i++) {
        const double *cost = otb_system_line(&scaling->system, OTB_ROWS, i, scaling->spare).cost;
        for (size_t j = 0; j < paths->cols; j++, at++) {
            const double entry = exp(fmin(x[i] + y[j] - scaling->gibbs->eta * cost[j], 0));
            paths->plan[at] = entry < least_entry ? 0 : entry;
        }
    }
    const otb_system_side *sides = scaling->system.side;
    shrink_side(paths, OTB_ROWS, sides[OTB_ROWS].mass);
    shrink_side(paths, OTB_COLS, sides[OTB_COLS].mass);
    shrink_side(paths, OTB_ROWS, sides[OTB_ROWS].mass); /* only to bring its deficits up to date */
}

static void reach(router *paths, size_t side, size_t line, size_t from) {
    paths->from[side][line] = from;
    paths->queue[side][paths->queued[side]++] = line;
}

/* The nearest column that lacks more than `width`, over entries above `width`, or UNREACHED. */
static size_t search(router *paths, size_t source, double width) {
    paths->queued[OTB_ROWS] = paths->queued[OTB_COLS] = 0;
    reach(paths, OTB_ROWS, source, 0);
    for (size_t next_row = 0, next_col = 0; next_row < paths->queued[OTB_ROWS]; next_row++) {
        const size_t row = paths->queue[OTB_ROWS][next_row];
        for (size_t j = 0; j < paths->cols; j++) {
            if (paths->from[OTB_COLS][j] != UNREACHED ||
                (paths->cost && isinf(paths->cost[row * paths->cols + j])))
                continue;
            reach(paths, OTB_COLS, j, row);
            if (paths->deficit[OTB_COLS][j] > width)
                return j;
        }
        for (; next_col < paths->queued[OTB_COLS]; next_col++) {
            const size_t col = paths->queue[OTB_COLS][next_col];
            for (size_t i = 0; i < paths->rows; i++)
                if (paths->from[OTB_ROWS][i] == UNREACHED &&
                    paths->plan[i * paths->cols + col] > width)
                    reach(paths, OTB_ROWS, i, col);
        }
    }
    return UNREACHED;
}

/* Fills the path that the last search found, and forgets that search. */
static void augment(const router *paths, size_t source, size_t sink) {
    const size_t *col_before = paths->from[OTB_ROWS], *row_before = paths->from[OTB_COLS];
    double amount = fmin(paths->deficit[OTB_ROWS][source], paths->deficit[OTB_COLS][sink]);
    for (size_t i = row_before[sink]; i != source; i = row_before[col_before[i]])
        amount = fmin(amount, paths->plan[i * paths->cols + col_before[i]]);
    paths->plan[row_before[sink] * paths->cols + sink] += amount;
    for (size_t i = row_before[sink]; i != source; i = row_before[col_before[i]]) {
        const size_t j = col_before[i];
        paths->plan[i * paths->cols + j] -= amount;
        paths->plan[row_before[j] * paths->cols + j] += amount;
    }
    paths->deficit[OTB_ROWS][source] -= amount;
    paths->deficit[OTB_COLS][sink] -= amount;
    for (size_t side = 0; side < 2; side++)
        for (size_t k = 0; k < paths->queued[side]; k++)
            paths->from[side][paths->queue[side][k]] = UNREACHED;
}

/* The lines that a failed search reached lead nowhere, so they stay marked. */
static void route(router *paths, double width) {
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i < (side == OTB_ROWS ? paths->rows : paths->cols); i++)
            paths->from[side][i] = UNREACHED;
    for (size_t i = 0; i < paths->rows; i++) {
        while (paths->deficit[OTB_ROWS][i] > width && paths->from[OTB_ROWS][i] == UNREACHED) {
            if (otb_deadline_check(paths->deadline))
                return;
            const size_t sink = search(paths, i, width);
            if (sink != UNREACHED)
                augment(paths, i, sink);
        }
    }
}

static bool is_short(const router *paths) {
    return otb_sum_array(paths->deficit[OTB_ROWS], paths->rows) > 4 * OTB_HALL_MARGIN;
}

otb_status otb_reroute_plan(otb_scaling *scaling, double *plan, otb_error *error) {
    const otb_system_side *sides = scaling->system.side;
    OTB_SCOPED_POOL(scratch);
    router paths = {.rows = sides[OTB_ROWS].count,
                    .cols = sides[OTB_COLS].count,
                    .cost = scaling->system.has_forbidden ? sides[OTB_ROWS].dense : NULL};
    paths.plan = plan;
    paths.deadline = scaling->system.deadline;
    for (size_t side = 0; side < 2; side++) {
        paths.deficit[side] = OTB_NEW(&scratch, sides[side].count, double);
        paths.from[side] = OTB_NEW(&scratch, sides[side].count, size_t);
        paths.queue[side] = OTB_NEW(&scratch, sides[side].count, size_t);
    }
    OTB_TRY(otb_pool_status(&scratch, error));
    start_plan(&paths, scaling);
    for (int bits = BITS_PER_ROUND; bits <= NARROWEST_BITS && is_short(&paths);
         bits += BITS_PER_ROUND)
        route(&paths, ldexp(1, -bits));
    if (!is_short(&paths) || otb_deadline_missed(paths.deadline))
        return OTB_OK;
    for (size_t i = 0; i < paths.rows; i++)
        if (paths.from[OTB_ROWS][i] != UNREACHED)
            scaling->hall_set[scaling->hall_count++] = sides[OTB_ROWS].origin[i];
    return OTB_OK;
}
