/* A power diagram as a lower convex hull (Lemma 7.2.6). Site x lifts to the height |x|^2 - weight.
 * The sites with a cell are the hull's vertices, and cells that touch share a facet.
 *
 * qhull refuses flat input, which collinear, cocircular and few sites would give. So 2d guards
 * surround the sites, too high to own any of the window. They close the hull from above. */
#include "solvers/barycenter/power_diagram.h"

#include "core/backends/qhull.h"

#include <math.h>

/* The least and greatest value in the window of height - 2 <x, y>. */
static void value_range(const otb_power_sites *sites, size_t j, const otb_power_window *window,
                        double *height, double range[2]) {
    const double *x = sites->points + j * window->dimension;
    *height = -sites->weights[j];
    range[0] = range[1] = 0;
    for (size_t a = 0; a < window->dimension; a++) {
        *height += x[a] * x[a];
        range[0] -= 2 * fmax(x[a] * window->low[a], x[a] * window->high[a]);
        range[1] -= 2 * fmin(x[a] * window->low[a], x[a] * window->high[a]);
    }
    range[0] += *height;
    range[1] += *height;
}

/* Lifts the sites that are not beaten all over the window, which bounds the heights whatever the
 * weights are, and then the guards. Returns the number of sites, whose numbers go into `site`. */
static size_t lift(const otb_power_sites *sites, const otb_power_window *window, double *lifted,
                   uint32_t *site) {
    const size_t d = window->dimension;
    double height;
    double range[2];
    double ceiling = INFINITY;
    for (size_t j = 0; j < sites->count; j++) {
        value_range(sites, j, window, &height, range);
        ceiling = fmin(ceiling, range[1]);
    }
    double radius = 0;
    for (size_t a = 0; a < d; a++)
        radius = fmax(radius, fmax(fabs(window->low[a]), fabs(window->high[a])));
    const double window_radius = radius;
    size_t count = 0;
    for (size_t j = 0; j < sites->count; j++) {
        value_range(sites, j, window, &height, range);
        if (range[0] > ceiling)
            continue;
        for (size_t a = 0; a < d; a++) {
            lifted[count * (d + 1) + a] = sites->points[j * d + a];
            radius = fmax(radius, fabs(sites->points[j * d + a]));
        }
        lifted[count * (d + 1) + d] = height - ceiling;
        site[count++] = (uint32_t)j;
    }
    /* In these units every site lies within the unit cube's shadow, and within 2d of height 0. */
    for (size_t e = 0; e < count * (d + 1); e++)
        lifted[e] /= e % (d + 1) == d ? radius * window_radius : radius;
    for (size_t g = 0; g < 2 * d; g++) {
        double *guard = lifted + (count + g) * (d + 1);
        guard[g / 2] = (g % 2 ? -1.0 : 1.0) * (double)(d + 1);
        guard[d] = 2 * (double)(d + 2);
    }
    return count;
}

otb_status otb_power_neighbours(otb_pool *pool, const otb_power_sites *sites,
                                const otb_power_window *window, otb_sparse *neighbours,
                                otb_error *error) {
    const size_t d = window->dimension;
    OTB_SCOPED_POOL(scratch);
    double *lifted = OTB_NEW(&scratch, (sites->count + 2 * d) * (d + 1), double);
    uint32_t *site = OTB_NEW(&scratch, sites->count, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    const size_t count = lift(sites, window, lifted, site);
    otb_sparse facets;
    OTB_TRY(otb_convex_hull(&scratch, lifted, count + 2 * d, d + 1, &facets, error));
    otb_triplet *pairs = NULL;
    size_t pair_count = 0;
    size_t capacity = 0;
    for (size_t f = 0; f < facets.rows; f++) {
        const size_t first = facets.start[f];
        const size_t end = facets.start[f + 1];
        OTB_RESERVE(&scratch, pairs, capacity, pair_count + (end - first) * (end - first),
                    otb_triplet);
        OTB_TRY(otb_pool_status(&scratch, error));
        for (size_t u = first; u < end && facets.col[u] < count; u++)
            for (size_t v = first; v < end && facets.col[v] < count; v++)
                pairs[pair_count++] = (otb_triplet){site[facets.col[u]], site[facets.col[v]], 1};
    }
    return otb_sparse_from_triplets(pool, sites->count, sites->count, pairs, pair_count, neighbours,
                                    error);
}
