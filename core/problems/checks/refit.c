/* Least squares by conjugate gradients (CGLS). Any duals prove a bound, so nothing rests on it. */
#include "core/problems/checks/refit.h"

#include "core/problems/checks/effort.h"

/* A gap beyond these multiples of the allowed one, and of the rounding, has some other cause. */
static const double max_missed = 1e5, max_rounding = 1e3;

/* A lighter atom may be anywhere without showing in the value, so it need not be tight. */
static const double least_mass = 1e-13;

static const double work_limit = 3e8;

typedef struct fit {
    const otb_mot_marginals *marginals;
    const otb_mot_plan *plan;
    double *residual, *image;     /* for each atom; 0 for a light one */
    double *gradient, *direction; /* flat vectors */
} fit;

/* Sets the gradient to the residuals summed through each entry, and returns its squared norm. */
static double find_gradient(const fit *self) {
    const otb_mot_marginals *marginals = self->marginals;
    otb_fill(self->gradient, marginals->total, 0);
    for (size_t a = 0; a < self->plan->count; a++)
        for (size_t i = 0; i < marginals->count; i++)
            self->gradient[marginals->start[i] + self->plan->tuples[a * marginals->count + i]] +=
                self->residual[a];
    double norm = 0;
    for (size_t r = 0; r < marginals->total; r++)
        norm += self->gradient[r] * self->gradient[r];
    return norm;
}

static double find_image(const fit *self) {
    double norm = 0;
    for (size_t a = 0; a < self->plan->count; a++) {
        if (self->plan->mass[a] > least_mass)
            self->image[a] = otb_mot_weight(self->marginals, self->direction,
                                            self->plan->tuples + a * self->marginals->count);
        norm += self->image[a] * self->image[a];
    }
    return norm;
}

static otb_status make_tight(const otb_repair_job *job, const otb_mot_plan *plan, double *duals,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = job->marginals->count, total = job->marginals->total;
    const fit self = {job->marginals,
                      plan,
                      OTB_NEW(&scratch, plan->count, double),
                      OTB_NEW(&scratch, plan->count, double),
                      OTB_NEW(&scratch, total, double),
                      OTB_NEW(&scratch, total, double)};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t a = 0; a < plan->count; a++)
        if (plan->mass[a] > least_mass)
            self.residual[a] = job->cost(job->context, plan->tuples + a * k) -
                               otb_mot_weight(job->marginals, duals, plan->tuples + a * k);
    otb_effort effort = {.limit = work_limit, .clock = job->run};
    double norm = find_gradient(&self), carried = 0;
    const double enough = DBL_EPSILON * DBL_EPSILON * norm;
    for (size_t step = 0; step < 4 * total && norm > enough && !otb_effort_spent(&effort); step++) {
        for (size_t r = 0; r < total; r++)
            self.direction[r] = self.gradient[r] + carried * self.direction[r];
        const double length = norm / find_image(&self);
        if (!isfinite(length))
            break;
        for (size_t r = 0; r < total; r++)
            duals[r] += length * self.direction[r];
        for (size_t a = 0; a < plan->count; a++)
            self.residual[a] -= length * self.image[a];
        const double next = find_gradient(&self);
        carried = next / norm;
        norm = next;
        effort.work += (double)(2 * plan->count * k + 3 * total);
    }
    return OTB_OK;
}

otb_status otb_refit_duals(const otb_refit *refit, const double *duals, double value,
                           double allowed, otb_lower_bound *bound, otb_error *error) {
    const otb_mot_marginals *marginals = refit->job->marginals;
    const double reach[] = {max_missed * allowed, max_rounding * bound->rounding};
    for (size_t from_zero = 0; from_zero < 2; from_zero++) {
        const double gap = value - bound->value;
        if (!(gap > allowed && gap <= reach[from_zero]) || refit->plan->count == 0 ||
            otb_run_expired(refit->job->run))
            continue;
        OTB_SCOPED_POOL(scratch);
        double *other = OTB_NEW(&scratch, marginals->total, double);
        OTB_TRY(otb_pool_status(&scratch, error));
        for (size_t r = 0; r < marginals->total; r++)
            other[r] = from_zero || marginals->mass[r] == 0 ? 0 : duals[r];
        OTB_TRY(make_tight(refit->job, refit->plan, other, error));
        otb_lower_bound found;
        OTB_TRY(refit->bound(refit->context, other, &found, error));
        bound->value = fmax(bound->value, found.value);
    }
    return OTB_OK;
}
