/* What the costs on points share: their fields in a file. */
#include "core/problems/mot/costs/points.h"

#include "core/formats/json.h"

#include <math.h>

static otb_status read_point(const json_t *row, size_t dimension, double *point, otb_error *error) {
    if (json_array_size(row) != dimension)
        return OTB_FAIL(error, OTB_BAD_INPUT, "it has %zu coordinates, but the first has %zu",
                        json_array_size(row), dimension);
    for (size_t a = 0; a < dimension; a++)
        if (!otb_json_to_real(json_array_get(row, a), &point[a]) || !(fabs(point[a]) <= 1e100))
            return OTB_FAIL(error, OTB_BAD_INPUT, "coordinate %zu must be a number within 1e100",
                            a);
    return OTB_OK;
}

otb_status otb_point_cost_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                               otb_point_cost **cost, otb_error *error) {
    const json_t *rows = json_object_get(object, "points");
    const size_t n = json_array_size(rows), dimension = json_array_size(json_array_get(rows, 0));
    if (dimension == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"points\" must be a list of lists of coordinates");
    for (size_t i = 0; i < mot->marginals.count; i++)
        if (otb_mot_size(&mot->marginals, i) != n)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "marginal %zu has %zu masses; give one for each of the %zu points", i,
                            otb_mot_size(&mot->marginals, i), n);
    *cost = OTB_NEW(pool, 1, otb_point_cost);
    double *points = OTB_NEW(pool, otb_size_product(n, dimension), double);
    json_t *fields = otb_json_adopt(pool, json_deep_copy(object));
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t j = 0; j < n; j++) {
        const otb_status status =
            read_point(json_array_get(rows, j), dimension, points + j * dimension, error);
        OTB_TRY(otb_error_context(error, status, "point %zu", j));
    }
    **cost =
        (otb_point_cost){.fields = fields, .count = n, .dimension = dimension, .points = points};
    mot->cost = *cost;
    return OTB_OK;
}

otb_status otb_point_cost_write(const otb_mot *mot, json_t *object, otb_error *error) {
    if (json_object_update(object, ((const otb_point_cost *)mot->cost)->fields) != 0)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    return OTB_OK;
}
