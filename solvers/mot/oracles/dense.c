/* The oracles of a dense cost, by one pass over the tensor. It is read as a matrix whose rows are
 * the leading indices and whose columns are the others, so that the weights are two short vectors
 * and every marginal follows from the (soft) minima of the rows or of the columns. */
#include "core/base/numeric.h"
#include "core/kernels/vector.h"
#include "core/problems/mot/costs/factors.h"
#include "solvers/mot/oracles/min_plus.h"
#include "solvers/mot/oracles/sources.h"

/* The rows or the columns: all the tuples of the marginals from `first` up to `end`. */
typedef struct side {
    size_t first, end, count;
    double *offset;  /* minus the weight of each */
    double *least;   /* the (soft) minimum of the reduced costs along each */
    size_t *partner; /* where on the other side the minimum is */
} side;

typedef struct dense {
    const otb_mot_marginals *marginals;
    const double *values;
    side rows, cols;
    double *line;

    uint32_t *tuple;
    const otb_vector_kernels *vector;
    const otb_min_plus_kernels *min_plus;
} dense;

static void set_offsets(const dense *self, const side *part, const double *weights) {
    size_t count = 1;
    part->offset[0] = 0;
    for (size_t i = part->first; i < part->end; i++) {
        const size_t size = otb_mot_size(self->marginals, i);
        for (size_t e = count; e-- > 0;)
            for (size_t j = size; j-- > 0;)
                part->offset[e * size + j] =
                    part->offset[e] - weights[self->marginals->start[i] + j];
        count *= size;
    }
}

/* Returns the row that holds the minimum. */
static size_t scan(const dense *self, const double *weights) {
    const side *rows = &self->rows, *cols = &self->cols;
    set_offsets(self, rows, weights);
    set_offsets(self, cols, weights);
    otb_fill(cols->least, cols->count, INFINITY);
    size_t best = 0;
    for (size_t r = 0; r < rows->count; r++) {
        const double *row = self->values + r * cols->count;
        double least = INFINITY;
        for (size_t c = 0; c < cols->count; c++) {
            const double reduced = row[c] + cols->offset[c] + rows->offset[r];
            if (reduced < least) {
                least = reduced;
                rows->partner[r] = c;
            }
            if (reduced < cols->least[c]) {
                cols->least[c] = reduced;
                cols->partner[c] = r;
            }
        }
        rows->least[r] = least;
        best = least < rows->least[best] ? r : best;
    }
    return best;
}

static void decode(const dense *self, size_t row, size_t col, uint32_t *tuple) {
    size_t entry = row * self->cols.count + col;
    for (size_t i = self->marginals->count; i-- > 0;) {
        tuple[i] = (uint32_t)(entry % otb_mot_size(self->marginals, i));
        entry /= otb_mot_size(self->marginals, i);
    }
}

static otb_status argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                         double *bound, otb_error *error) {
    (void)accuracy;
    (void)error;
    const dense *self = state;
    const size_t row = scan(self, weights);
    decode(self, row, self->rows.partner[row], tuple);
    *bound = self->rows.least[row];
    return OTB_OK;
}

static size_t stride_of(const dense *self, const side *part, size_t i) {
    size_t stride = 1;
    for (size_t later = i + 1; later < part->end; later++)
        stride *= otb_mot_size(self->marginals, later);
    return stride;
}

/* The best tuple through each entry of each marginal. */
static otb_status columns(void *state, const otb_mot_pricing *pricing, otb_mot_tuples *found,
                          double *bound, otb_error *error) {
    const dense *self = state;
    OTB_TRY(argmin(state, pricing->weights, 0, self->tuple, bound, error));
    otb_mot_tuples_add(found, self->tuple);
    for (size_t i = 0; i < self->marginals->count; i++) {
        const side *part = i < self->rows.end ? &self->rows : &self->cols;
        const size_t size = otb_mot_size(self->marginals, i), stride = stride_of(self, part, i);
        for (size_t j = 0; j < size; j++) {
            const size_t own = otb_least_in_slice(part->least, part->count, size, stride, j);
            const size_t other = part->partner[own];
            if (!(part->least[own] < pricing->threshold))
                continue;
            decode(self, part == &self->rows ? own : other, part == &self->rows ? other : own,
                   self->tuple);
            otb_mot_tuples_add(found, self->tuple);
        }
    }
    return otb_pool_status(found->pool, error);
}

/* Sets the soft minima of one side, without its own offsets. */
static void soften(const dense *self, const side *part, double eta) {
    const side *rows = &self->rows, *cols = &self->cols;
    if (part == cols) {
        const otb_min_plus_shape shape = {1, rows->count, cols->count};
        self->min_plus->product(shape, rows->offset, self->values, cols->least);
        self->min_plus->soften(shape, rows->offset, self->values, eta, cols->least);
        return;
    }
    for (size_t r = 0; r < rows->count; r++) {
        for (size_t c = 0; c < cols->count; c++)
            self->line[c] = -eta * (self->values[r * cols->count + c] + cols->offset[c]);
        rows->least[r] = -self->vector->log_sum_exp(self->line, cols->count) / eta;
    }
}

static otb_status marg(void *state, const double *weights, double eta, size_t i, double *soft,
                       otb_error *error) {
    (void)error;
    const dense *self = state;
    const side *part = i < self->rows.end ? &self->rows : &self->cols;
    const size_t size = otb_mot_size(self->marginals, i), stride = stride_of(self, part, i);
    set_offsets(self, &self->rows, weights);
    set_offsets(self, &self->cols, weights);
    soften(self, part, eta);
    for (size_t j = 0; j < size; j++) {
        size_t count = 0;
        for (size_t block = j * stride; block < part->count; block += size * stride)
            for (size_t e = block; e < block + stride; e++)
                self->line[count++] = -eta * (part->least[e] + part->offset[e]);
        soft[j] = -self->vector->log_sum_exp(self->line, count) / eta;
    }
    return OTB_OK;
}

static side new_side(otb_pool *pool, size_t first, size_t end, size_t count) {
    return (side){.first = first,
                  .end = end,
                  .count = count,
                  .offset = OTB_NEW(pool, count, double),
                  .least = OTB_NEW(pool, count, double),
                  .partner = OTB_NEW(pool, count, size_t)};
}

static otb_status open_dense(otb_pool *pool, const otb_mot *mot, otb_run *run,
                             otb_mot_oracle *oracle, otb_error *error) {
    (void)run;
    const otb_mot_marginals *marginals = &mot->marginals;
    const otb_mot_factors *table = mot->cost;
    size_t split = marginals->count, rows = (size_t)otb_mot_tuple_count(marginals), cols = 1;
    while (cols < rows) {
        split--;
        cols *= otb_mot_size(marginals, split);
        rows /= otb_mot_size(marginals, split);
    }
    dense *self = OTB_NEW(pool, 1, dense);
    OTB_TRY(otb_pool_status(pool, error));
    *self = (dense){.marginals = marginals,
                    .values = table->items->values,
                    .rows = new_side(pool, 0, split, rows),
                    .cols = new_side(pool, split, marginals->count, cols),
                    .line = OTB_NEW(pool, cols, double),

                    .tuple = OTB_NEW(pool, marginals->count, uint32_t),
                    .vector = otb_vector_kernels_at(otb_simd_active()),
                    .min_plus = otb_min_plus_kernels_at(otb_simd_active())};
    oracle->state = self;
    oracle->exact = true;
    oracle->argmin = argmin;
    oracle->columns = columns;
    oracle->marg = marg;
    return otb_pool_status(pool, error);
}

unsigned otb_mot_offers_everything(const otb_mot *mot) {
    (void)mot;
    return OTB_MOT_MIN | OTB_MOT_SMIN;
}

const otb_mot_source otb_mot_dense_source = {&otb_mot_dense_cost, otb_mot_offers_everything,
                                             open_dense};
