#include "baselines/barycenter/potentials.h"

#include "core/base/numeric.h"

#include <string.h>

enum { MAX_SWEEPS = 100, PADDING = 8 };
/* Scalings beyond e^50 go back into the kernel, and smaller sums than these are not trusted. */
static const double max_log_scale = 50, least_column = 1e-60, least_sum = 1e-100;

static size_t padded(size_t count) {
    return (count + PADDING - 1) / PADDING * PADDING;
}

otb_status otb_potential_work_new(otb_pool *pool, size_t atoms, size_t points, const otb_run *run,
                                  otb_potential_work *work, otb_error *error) {
    const size_t longest = padded(otb_max_size(atoms, points));
    const size_t side = work->grid->side[work->grid->dimension - 1];
    const double doubles =
        (double)atoms * (double)padded(points) + (double)(side + 4) * (double)longest;
    OTB_TRY(otb_run_afford(run, 8 * doubles, "this many atoms", error));
    work->dense = otb_dense_kernels_at(otb_simd_active());
    work->vector = otb_vector_kernels_at(otb_simd_active());
    work->plan = OTB_NEW_ALIGNED(pool, atoms * padded(points), double);
    work->table = OTB_NEW_ALIGNED(pool, side * longest, double);
    work->line = OTB_NEW_ALIGNED(pool, longest, double);
    work->scale = OTB_NEW_ALIGNED(pool, longest, double);
    work->sums = OTB_NEW_ALIGNED(pool, longest, double);
    work->row_sums = OTB_NEW(pool, atoms, double);
    work->place = OTB_NEW(pool, work->grid->dimension, double);
    return otb_pool_status(pool, error);
}

/* out_j = exp(g_j - eta |place - y_j|^2 - top) over the first `axes` axes, where top, which is
 * returned with the sum, makes the largest 1. */
static double weigh(otb_potential_work *work, const otb_potential *measure, const double *place,
                    size_t axes, double *out, double *sum) {
    const size_t n = measure->count;
    otb_fill(out, n, 0);
    for (size_t a = 0; a < axes; a++) {
        const double *along = measure->coordinates + a * measure->capacity;
        const double x = place[a];
#pragma omp simd
        for (size_t j = 0; j < n; j++)
            out[j] += (x - along[j]) * (x - along[j]);
    }
    const double top = work->dense->exponents(out, measure->g, work->eta, out, n);
    *sum = work->dense->weights(out, out, top, n);
    work->terms += n;
    return top;
}

double otb_potential_at(otb_potential_work *work, const otb_potential *measure,
                        const double *place) {
    double sum;
    const double top = weigh(work, measure, place, measure->dimension, work->line, &sum);
    return -top - log(sum);
}

static const double *place_of(const otb_potential_work *work, const otb_potential *atoms,
                              size_t atom) {
    for (size_t a = 0; a < atoms->dimension; a++)
        work->place[a] = atoms->coordinates[a * atoms->capacity + atom];
    return work->place;
}

/* The kernel with the input's potential in it, up to a factor for each row. */
static void absorb(otb_potential_work *work, const otb_potential *atoms,
                   const otb_potential *input) {
    const size_t n = input->count, stride = padded(n);
    for (size_t atom = 0; atom < atoms->count; atom++) {
        double sum;
        weigh(work, input, place_of(work, atoms, atom), input->dimension,
              work->plan + atom * stride, &sum);
        otb_fill(work->plan + atom * stride + n, stride - n, 0);
    }
    otb_fill(work->scale, n, 1);
    otb_fill(work->scale + n, stride - n, 0);
}

void otb_fit_potential(otb_potential_work *work, const otb_potential *atoms,
                       const otb_potential *input) {
    const size_t n = input->count;
    const otb_padded_rows plan = {atoms->count, padded(n), work->plan};
    double drift = INFINITY; /* a bound on the logarithms of the scalings */
    size_t last = MAX_SWEEPS;
    for (size_t sweep = 1; sweep <= last; sweep++) {
        if (drift > max_log_scale) {
            absorb(work, atoms, input);
            drift = 0;
        }
        otb_fill(work->sums, plan.stride, 0);
        work->dense->sweep(&plan, work->scale, atoms->mass, work->row_sums, work->sums);
        work->terms += atoms->count * n;
        for (size_t j = 0; j < n; j++) {
            work->line[j] = input->mass[j] / fmax(work->scale[j] * work->sums[j], least_column);
            work->scale[j] *= work->line[j];
        }
        work->vector->log(work->line, work->line, n);
        double change = 0, largest = 0;
        for (size_t j = 0; j < n; j++) {
            input->g[j] += work->line[j];
            change += fabs(work->line[j]) / (double)n;
            largest = fmax(largest, fabs(work->line[j]));
        }
        drift += largest;
        if (change < work->tolerance)
            last = otb_min_size(last, sweep + 1);
    }
}

void otb_fit_own_potential(otb_potential_work *work, const otb_potential *atoms) {
    bool settled = false;
    for (size_t sweep = 1;; sweep++) {
        for (size_t atom = 0; atom < atoms->count; atom++)
            work->sums[atom] =
                log(atoms->mass[atom]) + otb_potential_at(work, atoms, place_of(work, atoms, atom));
        if (settled || sweep == MAX_SWEEPS)
            break;
        double change = 0;
        for (size_t atom = 0; atom < atoms->count; atom++) {
            const double half = (work->sums[atom] - atoms->g[atom]) / 2;
            atoms->g[atom] += half;
            change += fabs(half) / (double)atoms->count;
        }
        settled = change < work->tolerance;
    }
    memcpy(atoms->g, work->sums, atoms->count * sizeof *atoms->g);
}

/* The kernel is a product over the axes, so a line of nodes shares all factors but the last. */
void otb_add_potential(otb_potential_work *work, const otb_potential *measure, double weight,
                       double *field) {
    const otb_measure *nodes = &work->grid->nodes;
    const size_t d = nodes->dimension, side = work->grid->side[d - 1], n = measure->count;
    const double *along = measure->coordinates + (d - 1) * measure->capacity;
    for (size_t b = 0; b < side; b++) {
        double *row = work->table + b * n;
        const double x = nodes->points[b * d + d - 1];
        for (size_t j = 0; j < n; j++)
            row[j] = -work->eta * (x - along[j]) * (x - along[j]);
        work->dense->weights(row, row, 0, n);
    }
    for (size_t first = 0; first < nodes->count; first += side) {
        double sum;
        const double top =
            weigh(work, measure, nodes->points + first * d, d - 1, work->scale, &sum);
        for (size_t b = 0, node = first; b < side; b++, node++) {
            sum = work->vector->dot(work->scale, work->table + b * n, n);
            field[node] += weight * (sum > least_sum ? -top - log(sum)
                                                     : otb_potential_at(work, measure,
                                                                        nodes->points + node * d));
        }
    }
    work->terms += nodes->count * n;
}
