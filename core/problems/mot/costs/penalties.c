#include "core/problems/mot/costs/penalties.h"

#include <float.h>
#include <math.h>

double otb_mot_ordinary_size(const double *values, size_t count) {
    enum { GAP = 20, EXPONENTS = DBL_MAX_EXP };
    double largest[EXPONENTS] = {0}; /* by binary exponent; all below 2 share the first */
    for (size_t e = 0; e < count; e++)
        if (isfinite(values[e])) {
            const double size = fabs(values[e]);
            const int exponent = size < 2 ? 0 : ilogb(size);
            largest[exponent] = size > largest[exponent] ? size : largest[exponent];
        }
    double size = largest[0];
    for (int exponent = 1, previous = 0; exponent < EXPONENTS; exponent++) {
        if (largest[exponent] == 0)
            continue;
        if (exponent - previous >= GAP && (size > 0 || exponent >= 3 * GAP))
            break;
        size = largest[exponent];
        previous = exponent;
    }
    return size;
}

double otb_mot_ordinary_total(const double *sizes, const bool *vanishes, size_t count) {
    const double ceiling = otb_mot_ordinary_size(sizes, count);
    double total = 0;
    for (size_t s = 0; s < count; s++)
        total += vanishes[s] && sizes[s] > ceiling ? 0 : sizes[s];
    return total;
}
