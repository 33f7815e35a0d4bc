#include "core/problems/mot/checks/lowrank_table.h"

#include "core/base/numeric.h"

#include <float.h>

/* A table this small is always finished, so that there is some bound. */
enum { UNTIMED_POINTS = 64 };

/* Products spread geometrically, so the nodes do too, except near a change of sign. `near` is the
 * least magnitude of a product that is not zero. */
static void place_nodes(otb_interval range, double near, size_t side, double *nodes) {
    const double far = fmax(fabs(range.low), fabs(range.high));
    const bool one_sign = range.low >= 0 || range.high <= 0;
    const double unit = fmax(one_sign ? fmax(near, 1e-30 * far) : far / 64, 1e-300);
    const double from = asinh(range.low / unit), to = asinh(range.high / unit);
    nodes[0] = range.low;
    for (size_t g = 1; g + 1 < side; g++) {
        const double node = unit * sinh(from + (to - from) * (double)g / (double)(side - 1));
        nodes[g] = fmin(fmax(node, nodes[g - 1]), range.high);
    }
    nodes[side - 1] = range.high;
}

/* The least magnitude other than zero of a factor on marginal i, or 0 if there is none. */
static double least_factor(const otb_mot_marginals *marginals, const double *factor, size_t i) {
    double least = INFINITY;
    for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
        least = factor[e] != 0 ? fmin(least, fabs(factor[e])) : least;
    return isfinite(least) ? least : 0;
}

/* The cell that holds x; `guess` is often that cell or the one before. */
static size_t locate(const double *nodes, size_t side, double x, size_t guess) {
    for (size_t cell = guess; cell < guess + 2 && cell + 1 < side; cell++)
        if (nodes[cell] <= x && x <= nodes[cell + 1])
            return cell;
    size_t low = 0, high = side - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (x < nodes[middle])
            high = middle;
        else
            low = middle;
    }
    return low;
}

/* The shares of a cell's two ends in x. Each is right to its own last digits, as 1 less the other
 * would not be. */
typedef struct mixture {
    double low, high;
} mixture;

static mixture mixture_at(const double *ends, double x) {
    const double width = ends[1] - ends[0];
    return width > 0 ? (mixture){(ends[1] - x) / width, (x - ends[0]) / width} : (mixture){1, 0};
}

/* The corners of a cell may be far larger than any tuple near x, so the duals do not cover their
 * rounding. A share takes four operations for each term, and each corner one more. */
static double less_rounding(double value, double size, size_t terms) {
    return value - (double)(2 * terms + ((size_t)1 << terms)) * DBL_EPSILON * size;
}

/* Multilinear interpolation at the table's own terms. `cells` carries guesses between calls. */
static double interpolate(const otb_lowrank_table *table, size_t i, const double *x,
                          size_t *cells) {
    double share[1 << OTB_LOWRANK_TABLE_TERMS];
    size_t corner[1 << OTB_LOWRANK_TABLE_TERMS];
    share[0] = 1;
    corner[0] = i * table->points;
    size_t count = 1;
    for (size_t l = 0, stride = 1; l < table->terms; l++, stride *= table->side, count *= 2) {
        const double *nodes = table->nodes + (i * table->terms + l) * table->side;
        const size_t cell = cells[l] = locate(nodes, table->side, x[l], cells[l]);
        const mixture mix = mixture_at(nodes + cell, x[l]);
        for (size_t c = 0; c < count; c++) {
            corner[c] += cell * stride;
            corner[count + c] = corner[c] + stride;
            share[count + c] = share[c] * mix.high;
            share[c] *= mix.low;
        }
    }
    double value = 0, size = 0;
    for (size_t c = 0; c < count; c++) {
        const double part = share[c] * table->values[corner[c]];
        value += part;
        size += fabs(part);
    }
    return less_rounding(value, size, table->terms);
}

double otb_lowrank_table_at(const otb_lowrank_table *table, size_t i, const double *x) {
    size_t cells[OTB_LOWRANK_TABLE_TERMS] = {0};
    return interpolate(table, i, x + table->first, cells);
}

/* Offers the choice of one entry to every point of level i. `factor` is null at the last level,
 * where nothing is left to choose and W is the sum of the products, less the rounding of the i
 * multiplications that led to each. */
static void offer(const otb_lowrank_table *table, size_t i, const double *factor, double weight) {
    size_t node[OTB_LOWRANK_TABLE_TERMS] = {0}, cells[OTB_LOWRANK_TABLE_TERMS] = {0};
    double *values = table->values + i * table->points;
    for (size_t point = 0; point < table->points; point++) {
        double x[OTB_LOWRANK_TABLE_TERMS], sum = 0;
        for (size_t l = 0; l < table->terms; l++) {
            x[l] = table->nodes[(i * table->terms + l) * table->side + node[l]];
            x[l] *= factor ? factor[l] : 1;
            sum += x[l] - (double)(i + table->terms) * DBL_EPSILON * fabs(x[l]);
        }
        const double value = factor ? interpolate(table, i + 1, x, cells) - weight : sum;
        if (value < values[point])
            values[point] = value;
        for (size_t l = 0; l < table->terms && ++node[l] == table->side; l++)
            node[l] = 0;
    }
}

/* `offer` for a table of one term, whose images move along the next level in one direction. */
static void offer_to_line(const otb_lowrank_table *table, size_t i, double factor, double weight) {
    const size_t side = table->side;
    const double *nodes = table->nodes + i * side, *next_nodes = nodes + side;
    double *values = table->values + i * side;
    const double *next = values + side;
    for (size_t step = 0, cell = 0; step < side; step++) {
        const size_t g = factor < 0 ? side - 1 - step : step;
        const double x = nodes[g] * factor;
        while (cell + 2 < side && next_nodes[cell + 1] < x)
            cell++;
        const mixture mix = mixture_at(next_nodes + cell, x);
        const double low = mix.low * next[cell], high = mix.high * next[cell + 1];
        const double value = less_rounding(low + high, fabs(low) + fabs(high), 1) - weight;
        values[g] = value < values[g] ? value : values[g];
    }
}

otb_status otb_lowrank_table_fill(otb_pool *pool, const otb_mot *mot,
                                  const otb_mot_min_query *query, double share,
                                  otb_lowrank_table *table, otb_error *error) {
    const otb_lowrank *cost = mot->cost;
    const size_t k = mot->marginals.count;
    const double *weights = query->weights;
    table->points = 1;
    for (size_t l = 0; l < table->terms; l++)
        table->points *= table->side;
    table->nodes = OTB_NEW(pool, (k + 1) * table->terms * table->side, double);
    table->values = OTB_NEW(pool, (k + 1) * table->points, double);
    OTB_TRY(otb_pool_status(pool, error));
    otb_fill(table->values, (k + 1) * table->points, INFINITY);
    for (size_t l = 0; l < table->terms; l++) {
        const double *factor = cost->factors + (table->first + l) * mot->marginals.total;
        double near = 1;
        for (size_t i = 1; i <= k; i++) {
            near *= least_factor(&mot->marginals, factor, i - 1);
            place_nodes(cost->prefix[i * cost->rank + table->first + l], near, table->side,
                        table->nodes + (i * table->terms + l) * table->side);
        }
    }
    offer(table, k, NULL, 0);
    for (size_t i = k; i-- > 1;)
        for (size_t e = mot->marginals.start[i]; e < mot->marginals.start[i + 1]; e++) {
            double factor[OTB_LOWRANK_TABLE_TERMS];
            for (size_t l = 0; l < table->terms; l++)
                factor[l] = cost->factors[(table->first + l) * mot->marginals.total + e];
            if (table->points > UNTIMED_POINTS && otb_mot_query_expired(query))
                return OTB_OK;
            if (!isfinite(weights[e]))
                continue;
            if (table->terms == 1)
                offer_to_line(table, i, factor[0], share * weights[e]);
            else
                offer(table, i, factor, share * weights[e]);
        }
    table->filled = true;
    return OTB_OK;
}
