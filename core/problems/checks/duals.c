#include "core/problems/checks/duals.h"

/* A sum of this over every marginal is still finite. */
static const double max_lowered = 1e280;

/* Only entries this much lighter than the heaviest spend the budget, so that the bound of an
 * ordinary instance keeps all its digits. */
static const double light = 1e-4;

static double arithmetic_error(size_t marginals) {
    return (double)(marginals + 2) * DBL_EPSILON;
}

double otb_temper_duals(const otb_tempering *how, const double *mass, const double *duals,
                        size_t count, double *tempered) {
    size_t heaviest = 0;
    for (size_t r = 0; r < count; r++) {
        if (mass[r] > 0 && !isfinite(duals[r]))
            return NAN;
        heaviest = mass[r] > mass[heaviest] ? r : heaviest;
    }
    /* The best duals differ by no more than the costs do. */
    const double anchor = duals[heaviest];
    double mean = 0;
    for (size_t r = 0; r < count; r++) {
        tempered[r] = mass[r] > 0 ? fmin(fmax(duals[r] - anchor, -how->range), how->range) : 0;
        mean += mass[r] * tempered[r];
    }
    for (size_t r = 0; r < count; r++) {
        const double centred = tempered[r] - mean;
        tempered[r] = centred - arithmetic_error(how->marginals) * fabs(centred);
        if (mass[r] == 0)
            tempered[r] = -INFINITY;
        else if (mass[r] < light * mass[heaviest])
            tempered[r] -= fmin(how->budget / mass[r], fmin(2 * how->range, max_lowered));
    }
    return anchor + mean;
}

void otb_add_duals(otb_dual_sum *sum, const double *mass, const double *duals, size_t count) {
    double least = INFINITY;
    for (size_t r = 0; r < count; r++) {
        if (mass[r] > 0) {
            otb_sum_add(&sum->value, mass[r] * duals[r]);
            sum->size += mass[r] * fabs(duals[r]);
            least = fmin(least, fabs(duals[r]));
        }
    }
    sum->least_size += least;
}

otb_lower_bound otb_bound_from_duals(otb_dual_sum sum, double least, size_t marginals) {
    if (isinf(least))
        return (otb_lower_bound){.value = least};
    const double charge =
        (arithmetic_error(marginals) + OTB_MASS_ROUNDING) * (sum.size + fabs(least));
    const double rounding = charge + arithmetic_error(marginals) * sum.size;
    /* What tempering takes from the duals of every tuple comes back in MIN. */
    const double regained = arithmetic_error(marginals) * sum.least_size;
    return (otb_lower_bound){otb_sum_total(sum.value) + least - charge, rounding,
                             rounding - regained + OTB_MASS_SLACK * sum.size};
}
