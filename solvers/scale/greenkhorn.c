/* Greenkhorn (Algorithm 2.4): rescale the one row or column whose sum violates its target most, by
 * rho(a, b) = b - a + a ln(a / b).
 *
 * It reaches l1 error e within O(n e^-2 ln(s / l)) updates (Theorem 2.3.5). An update takes O(n)
 * time, or O(d log n) for a sparse line of d entries. Lines come from a line_cache, so no eta is
 * too large. Sums under 2^-1000 of their target tie.
 *
 * With a batch of k (Remark 2.4.1), a step rescales the k worst rows or the k worst columns. Lines
 * of one side do not affect each other, so the step gains the sum of their violations, and the
 * bound holds for steps. Choosing them takes O(n) time. */
#include "core/base/numeric.h"
#include "solvers/scale/line_cache.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

/* The tracked sums gather rounding errors, so they are recomputed after so many updates a line. */
enum { UPDATES_BETWEEN_SUMS = 64 };

/* The search for the worst line skips those below a guess: these shares of a level that follows the
 * recent violations, then 0. They change its speed, and never the line that it finds. */
static const double first_guess = 0.97, second_guess = 0.5, level_recovery = 1.002;

typedef struct greedy_side {
    otb_violations lines;
    double *rho; /* of each line; kept up to date only in a sparse system */
    /* For a sparse system, a tournament: node k holds the line of greatest rho below nodes 2k and
     * 2k + 1, and line i is the leaf count + i. */
    uint32_t *winners;
    uint32_t *chosen; /* the lines of a batch */
    size_t chosen_count;
} greedy_side;

static double violation(double mass, double sum) {
    const double ratio = fmax(sum / mass, OTB_LEAST_RATIO);
    return mass * (ratio - 1 - log(ratio));
}

static void play(const greedy_side *side, size_t node) {
    const uint32_t left = side->winners[2 * node], right = side->winners[2 * node + 1];
    side->winners[node] = side->rho[right] > side->rho[left] ? right : left;
}

static void start_tournament(const greedy_side *side) {
    const otb_violations *lines = &side->lines;
    for (size_t i = 0; i < lines->count; i++) {
        side->rho[i] = violation(lines->mass[i], lines->sum[i]);
        side->winners[lines->count + i] = (uint32_t)i;
    }
    for (size_t node = lines->count - 1; node > 0; node--)
        play(side, node);
}

static void set_sparse_sum(greedy_side *side, size_t i, double sum) {
    otb_violations *lines = &side->lines;
    lines->l1_error += fabs(sum - lines->mass[i]) - fabs(lines->sum[i] - lines->mass[i]);
    lines->sum[i] = sum;
    side->rho[i] = violation(lines->mass[i], sum);
    for (size_t node = (lines->count + i) / 2; node > 0; node /= 2)
        play(side, node);
    lines->worst = side->winners[1];
    lines->largest = fmax(side->rho[lines->worst], 0);
}

static void recompute_sums(otb_scaling *scaling, greedy_side *sides) {
    for (size_t which = 0; which < 2; which++) {
        greedy_side *side = &sides[which];
        scaling->gibbs->sums(scaling->gibbs, which, scaling->potential[1 - which],
                             scaling->log_sums[which]);
        otb_scaling_marginals(scaling, which, side->lines.sum);
        scaling->system.dense->find_worst(&side->lines, 0);
        if (side->winners)
            start_tournament(side);
    }
    scaling->error = sides[OTB_ROWS].lines.l1_error + sides[OTB_COLS].lines.l1_error;
}

/* Whether some line's violation is above `least`. If so, the worst of both sides is known. */
static bool look_above(const otb_system *system, greedy_side *sides, double least) {
    system->dense->find_worst(&sides[OTB_COLS].lines, least);
    system->dense->find_worst(&sides[OTB_ROWS].lines, sides[OTB_COLS].lines.largest);
    return sides[OTB_ROWS].lines.largest > least;
}

static void rescale_line(otb_scaling *scaling, otb_line_cache *cache, greedy_side *sides,
                         size_t which, size_t i) {
    greedy_side *own = &sides[which], *other = &sides[1 - which];
    const otb_weighted_line line = otb_cached_line(cache, which, i);
    const double *weights = line.weights;
    const double factor = own->lines.mass[i] / line.sum;
    const double change = factor - exp(scaling->potential[which][i] + line.shift);
    otb_cache_set_potential(cache, which, i, log(factor) - line.shift);

    if (line.index) {
        set_sparse_sum(own, i, own->lines.mass[i]);
        for (size_t k = 0; k < line.count; k++)
            set_sparse_sum(other, line.index[k],
                           other->lines.sum[line.index[k]] + change * weights[k]);
    } else {
        own->lines.sum[i] = own->lines.mass[i];
        scaling->system.vector->axpy(other->lines.sum, change, weights, line.count);
    }
}

static void update_worst_line(otb_scaling *scaling, otb_line_cache *cache, greedy_side *sides,
                              double *level) {
    const otb_system *system = &scaling->system;
    size_t which = OTB_COLS;
    if (sides[OTB_ROWS].lines.largest > sides[OTB_COLS].lines.largest)
        which = OTB_ROWS;
    const otb_violations *own = &sides[which].lines;
    rescale_line(scaling, cache, sides, which, own->worst);
    if (sides[which].winners)
        return;
    /* The next violation is seldom much smaller than the recent ones. */
    *level = *level > 0 ? fmin(own->largest, level_recovery * *level) : own->largest;
    if (!look_above(system, sides, first_guess * *level) &&
        !look_above(system, sides, second_guess * *level))
        look_above(system, sides, 0);
}

/* Chooses up to `batch` of the worst lines that are violated, and returns their sum of rho. */
static double choose_batch(greedy_side *side, size_t batch, double *spare) {
    const size_t count = side->lines.count;
    for (size_t i = 0; !side->winners && i < count; i++)
        side->rho[i] = violation(side->lines.mass[i], side->lines.sum[i]);
    memcpy(spare, side->rho, count * sizeof *spare);
    const double cut = batch < count ? gsl_stats_select(spare, 1, count, count - batch) : 0;
    size_t ties = otb_min_size(batch, count); /* the places left for lines at the cut */
    for (size_t i = 0; i < count; i++)
        ties -= side->rho[i] > cut;
    double sum = 0;
    side->chosen_count = 0;
    for (size_t i = 0; i < count; i++) {
        const bool tied = side->rho[i] == cut && ties > 0;
        ties -= tied;
        if ((tied || side->rho[i] > cut) && side->rho[i] > 0) {
            side->chosen[side->chosen_count++] = (uint32_t)i;
            sum += side->rho[i];
        }
    }
    return sum;
}

/* Returns the number of lines rescaled. */
static size_t update_batch(otb_scaling *scaling, otb_line_cache *cache, greedy_side *sides) {
    const double rows = choose_batch(&sides[OTB_ROWS], scaling->method.batch, scaling->spare);
    const double cols = choose_batch(&sides[OTB_COLS], scaling->method.batch, scaling->spare);
    const size_t which = rows > cols ? (size_t)OTB_ROWS : (size_t)OTB_COLS;
    for (size_t c = 0; c < sides[which].chosen_count; c++)
        rescale_line(scaling, cache, sides, which, sides[which].chosen[c]);
    if (!sides[which].winners)
        look_above(&scaling->system, sides, INFINITY); /* for the l1 errors alone */
    return sides[which].chosen_count;
}

otb_status otb_greenkhorn_project(otb_scaling *scaling, otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    greedy_side sides[2];
    for (size_t which = 0; which < 2; which++) {
        const otb_system_side *lines = &scaling->system.side[which];
        sides[which] = (greedy_side){.lines = {.count = lines->count, .mass = lines->mass}};
        sides[which].lines.sum = OTB_NEW_ALIGNED(&scratch, lines->count, double);
        sides[which].rho = OTB_NEW(&scratch, lines->count, double);
        sides[which].chosen = OTB_NEW(&scratch, lines->count, uint32_t);
        if (lines->sparse.start)
            sides[which].winners = OTB_NEW(&scratch, 2 * lines->count, uint32_t);
    }
    otb_line_cache cache;
    OTB_TRY(otb_line_cache_new(&scratch, scaling, run->options.memory_limit / 2, &cache, error));
    const size_t period = UPDATES_BETWEEN_SUMS * (sides[0].lines.count + sides[1].lines.count);
    for (;;) {
        recompute_sums(scaling, sides);
        bool finished = false;
        OTB_TRY(otb_scaling_finished(scaling, run, &finished, error));
        if (finished)
            return OTB_OK;
        double level = 0;
        for (size_t done = 0; done < period && !(scaling->error <= scaling->goal);) {
            size_t updates = 1;
            if (scaling->method.batch > 1)
                updates = update_batch(scaling, &cache, sides);
            else
                update_worst_line(scaling, &cache, sides, &level);
            done += otb_max_size(updates, 1);
            scaling->error = sides[OTB_ROWS].lines.l1_error + sides[OTB_COLS].lines.l1_error;
            run->progress.error = scaling->error;
            if (!otb_run_step(run, updates))
                break;
        }
    }
}
