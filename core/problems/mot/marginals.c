#include "core/problems/mot/mot.h"

#include "core/base/numeric.h"
#include "core/formats/json.h"

#include <float.h>
#include <string.h>

enum { MAX_ENTRIES = 1 << 26 };

double otb_mot_tuple_count(const otb_mot_marginals *marginals) {
    double count = 1;
    for (size_t i = 0; i < marginals->count; i++)
        count *= (double)otb_mot_size(marginals, i);
    return count;
}

double otb_mot_scale(const otb_mot *mot) {
    const double scale = mot->scale > 0 ? mot->scale : fmax(fabs(mot->lowest), fabs(mot->highest));
    return scale > 0 ? scale : 1;
}

static otb_status normalise(double *mass, size_t size, size_t i, bool *changed, otb_error *error) {
    for (size_t j = 0; j < size; j++)
        if (!(mass[j] >= 0) || isinf(mass[j]))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "mass %zu of marginal %zu is %g; it must be finite and 0 or more", j, i,
                            mass[j]);
    const double sum = otb_sum_array(mass, size);
    if (!(sum > 0) || isinf(sum))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "marginal %zu sums to %g; it needs a positive, finite total", i, sum);
    /* Leaving a sum that is 1 to rounding alone lets a written instance read back exactly. */
    if (fabs(sum - 1) <= 4 * DBL_EPSILON)
        return OTB_OK;
    *changed |= fabs(sum - 1) > 1e-12;
    for (size_t j = 0; j < size; j++)
        mass[j] /= sum;
    return OTB_OK;
}

otb_status otb_mot_marginals_new(otb_pool *pool, size_t count, const size_t *sizes,
                                 const double *mass, otb_notes *notes, otb_mot_marginals *marginals,
                                 otb_error *error) {
    if (count == 0 || count > OTB_MOT_MAX_MARGINALS)
        return OTB_FAIL(error, count ? OTB_TOO_LARGE : OTB_BAD_INPUT,
                        "there are %zu marginals; expected from 1 to %d", count,
                        OTB_MOT_MAX_MARGINALS);
    size_t *start = OTB_NEW(pool, count + 1, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < count; i++) {
        if (sizes[i] == 0)
            return OTB_FAIL(error, OTB_BAD_INPUT, "marginal %zu is empty; it needs a mass", i);
        if (sizes[i] > MAX_ENTRIES - start[i])
            return OTB_FAIL(error, OTB_TOO_LARGE, "the marginals may hold %d masses in all",
                            MAX_ENTRIES);
        start[i + 1] = start[i] + sizes[i];
    }
    double *copy = OTB_NEW(pool, start[count], double);
    OTB_TRY(otb_pool_status(pool, error));
    bool changed = false;
    for (size_t i = 0; i < count; i++) {
        if (mass)
            memcpy(copy + start[i], mass + start[i], sizes[i] * sizeof *copy);
        else
            otb_fill(copy + start[i], sizes[i], 1 / (double)sizes[i]);
        OTB_TRY(normalise(copy + start[i], sizes[i], i, &changed, error));
    }
    if (changed)
        otb_note(notes, "the marginals were normalised to sum to 1");
    *marginals = (otb_mot_marginals){count, start[count], start, copy};
    return OTB_OK;
}

otb_status otb_pair_marginals(otb_pool *pool, const otb_measure *first, const otb_measure *second,
                              otb_mot_marginals *marginals, otb_error *error) {
    const size_t offsets[] = {0, first->count, first->count + second->count};
    const size_t *start = OTB_COPY(pool, offsets, 3, size_t);
    double *mass = OTB_NEW(pool, offsets[2], double);
    OTB_TRY(otb_pool_status(pool, error));
    memcpy(mass, first->mass, first->count * sizeof *mass);
    memcpy(mass + first->count, second->mass, second->count * sizeof *mass);
    *marginals = (otb_mot_marginals){2, offsets[2], start, mass};
    return OTB_OK;
}

json_t *otb_mot_flat_to_json(const otb_mot_marginals *marginals, const double *flat) {
    json_t *lists = json_array();
    for (size_t i = 0; lists && i < marginals->count; i++) {
        json_t *list = otb_json_reals(flat + marginals->start[i], otb_mot_size(marginals, i));
        if (json_array_append_new(lists, list) != 0) {
            json_decref(lists);
            return NULL;
        }
    }
    return lists;
}

otb_status otb_mot_flat_from_json(otb_pool *pool, const otb_mot_marginals *marginals,
                                  const json_t *lists, const char *name, double **flat,
                                  otb_error *error) {
    if (json_array_size(lists) != marginals->count)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must hold %zu lists, one for each marginal",
                        name, marginals->count);
    *flat = OTB_NEW(pool, marginals->total, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < marginals->count; i++) {
        const json_t *list = json_array_get(lists, i);
        const size_t size = otb_mot_size(marginals, i);
        if (json_array_size(list) != size)
            return OTB_FAIL(error, OTB_BAD_INPUT, "list %zu of \"%s\" must hold %zu numbers", i,
                            name, size);
        for (size_t j = 0; j < size; j++)
            if (!otb_json_to_real(json_array_get(list, j), *flat + marginals->start[i] + j))
                return OTB_FAIL(error, OTB_BAD_INPUT, "%s[%zu][%zu] must be a number", name, i, j);
    }
    return OTB_OK;
}
