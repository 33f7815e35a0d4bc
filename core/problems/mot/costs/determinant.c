/* The costs -|det(x_j1, ..., x_jk)| and min(0, -log |det|) of k vectors of R^k. */
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/points.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

double otb_volume_cost(const otb_mot *mot, double volume) {
    if (mot->type == &otb_determinant_cost)
        return -volume;
    return volume > 1 ? -log(volume) : 0;
}

/* |det| by elimination with partial pivoting, which overwrites the matrix. */
static double eliminate(double *matrix, size_t k) {
    double volume = 1;
    for (size_t c = 0; c < k; c++) {
        double *top = matrix + c * k, *pivot = top;
        for (size_t r = c + 1; r < k; r++)
            pivot = fabs(matrix[r * k + c]) > fabs(pivot[c]) ? matrix + r * k : pivot;
        if (pivot[c] == 0)
            return 0;
        for (size_t a = c; a < k; a++) {
            const double held = top[a];
            top[a] = pivot[a];
            pivot[a] = held;
        }
        volume *= fabs(top[c]);
        for (size_t r = c + 1; r < k; r++) {
            const double ratio = matrix[r * k + c] / top[c];
            for (size_t a = c + 1; a < k; a++)
                matrix[r * k + a] -= ratio * top[a];
        }
    }
    return volume;
}

static double determinant_value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    const otb_point_cost *cost = mot->cost;
    const size_t k = cost->dimension;
    double *matrix = workspace;
    for (size_t i = 0; i < k; i++) {
        for (size_t l = 0; l < i; l++)
            if (tuple[l] == tuple[i])
                return 0;
        memcpy(matrix + i * k, cost->points + tuple[i] * k, k * sizeof *matrix);
    }
    return otb_volume_cost(mot, eliminate(matrix, k));
}

static int falling(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a < b) - (a > b);
}

static otb_status determinant_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                                   otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_point_cost *cost;
    OTB_TRY(otb_point_cost_read(pool, object, mot, &cost, error));
    const size_t k = mot->marginals.count;
    if (cost->dimension != k)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "the points have %zu coordinates; give one for each of the %zu marginals",
                        cost->dimension, k);
    double *lengths = OTB_NEW(&scratch, cost->count + k, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < cost->count * k; e++)
        lengths[e / k] = hypot(lengths[e / k], cost->points[e]);
    qsort(lengths, cost->count, sizeof *lengths, falling);
    double hadamard = 1; /* no determinant exceeds the product of the k greatest lengths */
    for (size_t i = 0; i < k; i++) {
        hadamard *= lengths[i];
        if (!(hadamard < 1e150))
            return OTB_FAIL(error, OTB_BAD_INPUT, "a determinant may pass 1e150; scale the points");
    }
    mot->lowest = otb_volume_cost(mot, hadamard);
    mot->highest = 0;
    mot->workspace_bytes = k * k * sizeof(double);
    return OTB_OK;
}

const otb_mot_cost_type otb_determinant_cost = {.name = "determinant",
                                                .read = determinant_read,
                                                .write = otb_point_cost_write,
                                                .value = determinant_value,
                                                .min_bound = otb_point_cost_min_bound};

const otb_mot_cost_type otb_log_determinant_cost = {.name = "log-determinant",
                                                    .read = determinant_read,
                                                    .write = otb_point_cost_write,
                                                    .value = determinant_value,
                                                    .min_bound = otb_point_cost_min_bound};
