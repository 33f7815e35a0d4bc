#include "solvers/balance/colouring.h"

#include "core/base/numeric.h"

otb_status otb_colour_greedily(otb_pool *pool, const otb_osborne *engine, otb_colouring *colouring,
                               otb_error *error) {
    const size_t n = engine->n;
    OTB_SCOPED_POOL(scratch);
    uint32_t *colour = OTB_NEW(&scratch, n, uint32_t);
    uint32_t *place = OTB_NEW(&scratch, n, uint32_t);
    size_t *barred_for = OTB_NEW(&scratch, n, size_t); /* 1 + the last vertex that met a colour */
    OTB_TRY(otb_pool_status(&scratch, error));
    *colouring = (otb_colouring){.first = OTB_NEW(pool, n + 1, uint32_t),
                                 .members = OTB_NEW(pool, n, uint32_t)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t k = 0; k < n; k++) {
        for (size_t e = engine->start[2 * k]; e < engine->start[2 * k + 2]; e++)
            if (engine->other[e] < k)
                barred_for[colour[engine->other[e]]] = k + 1;
        while (barred_for[colour[k]] == k + 1)
            colour[k]++;
        place[k] = colouring->first[colour[k] + 1]++;
        colouring->count = otb_max_size(colouring->count, (size_t)colour[k] + 1);
    }
    for (size_t c = 0; c < colouring->count; c++)
        colouring->first[c + 1] += colouring->first[c];
    for (uint32_t k = 0; k < n; k++)
        colouring->members[colouring->first[colour[k]] + place[k]] = k;
    return OTB_OK;
}
