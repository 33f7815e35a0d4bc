#include "solvers/barycenter/tails.h"

#include "core/problems/mot/accuracy.h"

/* Masses are summed by their binary exponent. */
enum { OCTAVES = DBL_MANT_DIG - DBL_MIN_EXP + 2 };

/* The part of the optimal gap that light points may use, if each unit of their mass costs a squared
 * diameter. The guessed value is a share of that too, low enough for densities on a grid. */
static const double gap_share = 0.1, guessed_share = 1e-4;

/* Of the box around the points that count. */
static double squared_diameter(const otb_barycenter *problem) {
    const size_t d = problem->dimension;
    double sum = 0;
    for (size_t a = 0; a < d; a++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t i = 0; i < problem->count; i++)
            for (size_t j = 0; problem->weights[i] > 0 && j < problem->inputs[i].count; j++)
                if (problem->inputs[i].mass[j] > 0) {
                    low = fmin(low, problem->inputs[i].points[j * d + a]);
                    high = fmax(high, problem->inputs[i].points[j * d + a]);
                }
        sum += (high - low) * (high - low);
    }
    return sum;
}

double otb_negligible_mass(const otb_barycenter *problem, double value) {
    const double share = isnan(value) ? guessed_share : value / squared_diameter(problem);
    double total[OCTAVES] = {0}, greatest[OCTAVES] = {0};
    for (size_t e = 0; e < problem->marginals.total; e++) {
        const double mass = problem->marginals.mass[e];
        const size_t octave = mass > 0 && mass < 1 ? (size_t)-ilogb(mass) : 0;
        total[octave] += mass;
        greatest[octave] = fmax(greatest[octave], mass);
    }
    double left = share > 0 ? gap_share * OTB_OPTIMAL_GAP * fmin(share, 1) : 0, light = 0;
    for (size_t octave = OCTAVES; octave-- > 0 && total[octave] <= left;) {
        left -= total[octave];
        light = fmax(light, greatest[octave]);
    }
    return light;
}
