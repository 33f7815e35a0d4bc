/* Two atoms that swap some of their indices keep the marginals. A forbidden atom swaps with random
 * others until its mass is on allowed tuples. The search starts from the job's plan; then from the
 * north-west corner plan, which suits costs that forbid long moves; then from shuffled ones, which
 * suit costs that forbid collisions. */
#include "solvers/mot/swaps.h"

#include "core/base/random.h"
#include "solvers/mot/job.h"
#include "solvers/mot/master/rounding.h"

/* Each start may swap MAX_INDICES indices, so that the whole search takes a fraction of a second.
 */
enum { STARTS = 4, MAX_INDICES = 1 << 19 };

/* `rows` has room for two columns. */
static otb_status try_swap(otb_columns *plan, size_t bad, gsl_rng *rng, uint32_t *rows,
                           otb_error *error) {
    const size_t k = plan->k, count = plan->count, other = gsl_rng_uniform_int(rng, count);
    const double mass = fmin(plan->mass[bad], plan->mass[other]);
    if (other == bad || mass == 0)
        return OTB_OK;
    const size_t first = gsl_rng_uniform_int(rng, k),
                 length = 1 + gsl_rng_uniform_int(rng, (k + 1) / 2);
    for (size_t i = 0; i < k; i++) {
        const bool swapped = (i + k - first) % k < length;
        rows[i] = otb_column_rows(plan, swapped ? other : bad)[i];
        rows[k + i] = otb_column_rows(plan, swapped ? bad : other)[i];
    }
    OTB_TRY(otb_columns_append_rows(plan, rows, mass, error));
    OTB_TRY(otb_columns_append_rows(plan, rows + k, mass, error));
    const int gain =
        1 + isinf(plan->cost[other]) - isinf(plan->cost[count]) - isinf(plan->cost[count + 1]);
    /* A swap that gains nothing moves the trouble elsewhere, and is worth it if it adds no atom. */
    if (gain > 0 || (gain == 0 && plan->mass[bad] == plan->mass[other])) {
        plan->mass[bad] -= mass;
        plan->mass[other] -= mass;
        for (size_t j = 0; j < 2; j++) {
            const size_t spent = j == 0 ? bad : other;
            if (plan->mass[spent] == 0)
                otb_columns_move(plan, spent, --plan->count);
        }
    } else {
        plan->count = count;
    }
    otb_columns_truncate(plan, plan->count);
    return OTB_OK;
}

static otb_status search(otb_columns *plan, gsl_rng *rng, uint32_t *rows, otb_error *error) {
    for (size_t tries = 0, c = 0, clear = 0;
         clear < plan->count && tries * plan->k < MAX_INDICES;) {
        c = (c + 1) % plan->count;
        clear = isinf(plan->cost[c]) ? 0 : clear + 1;
        if (clear == 0)
            OTB_TRY(try_swap(plan, c, rng, rows, error));
        tries += clear == 0;
    }
    return OTB_OK;
}

otb_status otb_mot_avoid_forbidden(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &job->oracle->marginals;
    gsl_rng *rng = otb_rng_new(&scratch, job->run->options.seed);
    uint32_t *rows = OTB_NEW(&scratch, 2 * marginals->count, uint32_t);
    uint32_t *order = OTB_NEW(&scratch, marginals->total, uint32_t);
    otb_columns plan = otb_columns_new(&scratch, job->oracle);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t r = 0; r < marginals->total; r++)
        order[r] = r;
    OTB_TRY(otb_columns_add_plan(&plan, &job->answer->plan, error));
    for (size_t start = 0; start < STARTS; start++) {
        if (start > 1)
            gsl_ran_shuffle(rng, order, marginals->total, sizeof *order);
        OTB_TRY(otb_round_columns(&plan, order, error));
        OTB_TRY(search(&plan, rng, rows, error));
        if (isfinite(otb_columns_value(&plan)))
            return otb_mot_job_set_plan(job, &plan, error);
        otb_columns_truncate(&plan, 0);
    }
    return OTB_OK;
}
