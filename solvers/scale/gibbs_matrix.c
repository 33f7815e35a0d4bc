/* The Gibbs kernel as a dense or sparse matrix, at the speed of plain products.
 *
 * It holds K_ij = exp(r_i + s_j - eta C_ij), with references r and s that make the largest entry of
 * every row and column 1. Entries and factors under e^-300 are dropped, so a sum above e^-250 is
 * exact to rounding. When one falls below that, K is rebuilt around the current potential, which
 * brings every sum back to at least 1. At large eta nearly all of a dense K is under 1e-31. It is
 * then cut down to a sparse matrix, whose sums are trusted above 1e-14. */
#include "core/base/numeric.h"
#include "solvers/scale/gibbs.h"

#include <string.h>

static const double least_whole_sum = 1e-108;
static const double least_cut_entry = 1e-31, least_cut_sum = 1e-14;

/* A cut keeps at most one entry in SPARSITY. After MAX_CUTS at one eta, cutting does not pay. */
enum { SPARSITY = 8, MAX_CUTS = 24 };

/* Rows are split into chunks by size alone, so that sums do not depend on the number of threads. */
enum { MAX_CHUNKS = 32, CHUNK_ENTRIES = 1 << 18, CHUNK_LINES = 64 };

enum { CACHE_LINE = 8 }; /* doubles */
/* An entry of a cut takes 12 bytes, so the cut takes under half of what the dense kernel may. */
enum { BYTES_PER_CUT_ENTRY = 32 };

typedef struct matrix_gibbs {
    otb_gibbs base;
    bool built;
    size_t stride, chunk_count;
    size_t slices;     /* of each chunk; the deadline is looked at between them */
    double *entries;   /* by the system's sparse pattern, or padded rows; null: recomputed */
    otb_sparse sparse; /* K, if that is sparse or cut now; otherwise zeroed */
    otb_sparse cut;
    size_t cut_capacity, cuts;
    double least_sum;
    double *reference[2];
    double *factor[2], *total[2]; /* a product's input and output, padded */
    double *buffers, *partials;   /* a padded row of each for every chunk */
} matrix_gibbs;

typedef struct chunk {
    size_t first, end;
    bool opens; /* these are the first rows of the chunk */
    double *buffer, *partial;
} chunk;

typedef void (*chunk_fn)(const matrix_gibbs *gibbs, const chunk *rows);

static const otb_system_side *side_of(const matrix_gibbs *gibbs, size_t side) {
    return &gibbs->base.system->side[side];
}

static chunk chunk_at(const matrix_gibbs *gibbs, size_t k, size_t slice) {
    const size_t rows = side_of(gibbs, OTB_ROWS)->count, count = gibbs->chunk_count;
    const size_t first = k * rows / count, size = (k + 1) * rows / count - first;
    return (chunk){first + slice * size / gibbs->slices, first + (slice + 1) * size / gibbs->slices,
                   slice == 0, gibbs->buffers + k * gibbs->stride,
                   gibbs->partials + k * gibbs->stride};
}

static void for_chunks(const matrix_gibbs *gibbs, chunk_fn work) {
    if (gibbs->chunk_count == 1 && gibbs->slices == 1) {
        const chunk rows = {0, side_of(gibbs, OTB_ROWS)->count, true, gibbs->buffers,
                            gibbs->partials};
        work(gibbs, &rows);
        return;
    }
    for (size_t slice = 0; slice < gibbs->slices; slice++) {
        if (otb_deadline_check(gibbs->base.system->deadline))
            return;
#pragma omp parallel for schedule(static)
        for (size_t k = 0; k < gibbs->chunk_count; k++) {
            const chunk rows = chunk_at(gibbs, k, slice);
            work(gibbs, &rows);
        }
    }
}

static void open_partial(const matrix_gibbs *gibbs, const chunk *rows, double value) {
    if (rows->opens)
        otb_fill(rows->partial, gibbs->stride, value);
}

static double *stored_row(const matrix_gibbs *gibbs, size_t i) {
    const size_t *start = side_of(gibbs, OTB_ROWS)->sparse.start;
    return gibbs->entries + (start ? start[i] : i * gibbs->stride);
}

/* Row i of K from the column references, in `out` unless that is null. Returns r_i. */
static double compute_row(const matrix_gibbs *gibbs, size_t i, double *buffer, double *out) {
    const otb_system *system = gibbs->base.system;
    const otb_line line = otb_system_line(system, OTB_ROWS, i, buffer);
    const double top =
        otb_line_exponents(system, line, gibbs->base.eta, gibbs->reference[OTB_COLS], buffer);
    if (out)
        system->dense->weights(out, buffer, top, line.count);
    return -top;
}

/* Row i of K, with its entries in place of the costs. */
__attribute__((nonnull)) static otb_line kernel_row(const matrix_gibbs *gibbs, size_t i,
                                                    double *buffer) {
    const otb_sparse *sparse = &gibbs->sparse;
    if (sparse->start) {
        const size_t first = sparse->start[i];
        return (otb_line){sparse->start[i + 1] - first, sparse->col + first,
                          sparse->values + first};
    }
    if (!gibbs->entries)
        compute_row(gibbs, i, buffer, buffer);
    return (otb_line){gibbs->stride, NULL, gibbs->entries ? stored_row(gibbs, i) : buffer};
}

static void refer_rows(const matrix_gibbs *gibbs, const chunk *rows) {
    for (size_t i = rows->first; i < rows->end; i++)
        gibbs->reference[OTB_ROWS][i] = compute_row(gibbs, i, rows->buffer, NULL);
}

static void raise_columns(const matrix_gibbs *gibbs, const chunk *rows) {
    const otb_system *system = gibbs->base.system;
    open_partial(gibbs, rows, -INFINITY);
    for (size_t i = rows->first; i < rows->end; i++)
        otb_line_raise(system, otb_system_line(system, OTB_ROWS, i, rows->buffer), gibbs->base.eta,
                       gibbs->reference[OTB_ROWS][i], rows->partial);
}

static void store_rows(const matrix_gibbs *gibbs, const chunk *rows) {
    for (size_t i = rows->first; i < rows->end; i++)
        gibbs->reference[OTB_ROWS][i] =
            compute_row(gibbs, i, rows->buffer, gibbs->entries ? stored_row(gibbs, i) : NULL);
}

/* Gives up as soon as the rows so far have taken more than their share of the room. */
static bool try_cut(const matrix_gibbs *gibbs) {
    const otb_sparse *cut = &gibbs->cut;
    const size_t share = (gibbs->cut_capacity - 2 * cut->cols) / cut->rows;
    for (size_t i = 0, count = 0; i < cut->rows; i++) {
        const double *row = kernel_row(gibbs, i, gibbs->buffers).cost;
        for (size_t j = 0; j < cut->cols; j++) {
            if (row[j] >= least_cut_entry) {
                cut->col[count] = (uint32_t)j;
                cut->values[count++] = row[j];
            }
        }
        cut->start[i + 1] = count;
        if (count > share * (i + 1) + cut->cols || otb_system_gives_up(gibbs->base.system, i))
            return false;
    }
    return true;
}

static void rebuild(matrix_gibbs *gibbs, size_t side, const double *potential) {
    memcpy(gibbs->reference[side], potential, side_of(gibbs, side)->count * sizeof(double));
    if (side == OTB_COLS)
        for_chunks(gibbs, refer_rows);
    for_chunks(gibbs, raise_columns);
    for (size_t j = 0; j < side_of(gibbs, OTB_COLS)->count; j++) {
        double top = -INFINITY;
        for (size_t k = 0; k < gibbs->chunk_count; k++)
            top = fmax(top, gibbs->partials[k * gibbs->stride + j]);
        gibbs->reference[OTB_COLS][j] = -top;
    }
    for_chunks(gibbs, store_rows);
    gibbs->built = true;
    gibbs->least_sum = least_whole_sum;
    if (!gibbs->cut.start)
        return;
    gibbs->sparse = (otb_sparse){0};
    if (gibbs->cuts++ < MAX_CUTS && try_cut(gibbs)) {
        gibbs->sparse = gibbs->cut;
        gibbs->least_sum = least_cut_sum;
    }
}

static double row_dot(const matrix_gibbs *gibbs, otb_line row) {
    const double *v = gibbs->factor[OTB_COLS];
    if (!row.index)
        return gibbs->base.system->vector->dot(row.cost, v, row.count);
    double sum = 0;
    for (size_t k = 0; k < row.count; k++)
        sum += row.cost[k] * v[row.index[k]];
    return sum;
}

static void row_add(const matrix_gibbs *gibbs, otb_line row, double u, double *columns) {
    if (!row.index)
        gibbs->base.system->vector->axpy(columns, u, row.cost, row.count);
    for (size_t k = 0; row.index && k < row.count; k++)
        columns[row.index[k]] += u * row.cost[k];
}

static void sum_rows(const matrix_gibbs *gibbs, const chunk *rows) {
    for (size_t i = rows->first; i < rows->end; i++)
        gibbs->total[OTB_ROWS][i] = row_dot(gibbs, kernel_row(gibbs, i, rows->buffer));
}

static void sum_columns(const matrix_gibbs *gibbs, const chunk *rows) {
    open_partial(gibbs, rows, 0);
    for (size_t i = rows->first; i < rows->end; i++)
        row_add(gibbs, kernel_row(gibbs, i, rows->buffer), gibbs->factor[OTB_ROWS][i],
                rows->partial);
}

static void sum_both(const matrix_gibbs *gibbs, const chunk *rows) {
    const otb_system_side *side = side_of(gibbs, OTB_ROWS);
    double *totals = gibbs->total[OTB_ROWS];
    open_partial(gibbs, rows, 0);
    if (gibbs->entries && !gibbs->sparse.start) {
        const otb_padded_rows block = {rows->end - rows->first, gibbs->stride,
                                       stored_row(gibbs, rows->first)};
        gibbs->base.system->dense->sweep(&block, gibbs->factor[OTB_COLS], side->mass + rows->first,
                                         totals + rows->first, rows->partial);
        return;
    }
    for (size_t i = rows->first; i < rows->end; i++) {
        const otb_line row = kernel_row(gibbs, i, rows->buffer);
        totals[i] = row_dot(gibbs, row);
        row_add(gibbs, row, side->mass[i] / totals[i], rows->partial);
    }
}

/* Sets the side's factors to exp(potential - reference - top), at most 1, and returns top. */
static double load_factors(const matrix_gibbs *gibbs, size_t side, const double *potential) {
    const otb_dense_kernels *dense = gibbs->base.system->dense;
    const size_t count = side_of(gibbs, side)->count;
    const double top =
        dense->exponents(gibbs->factor[side], potential, 1, gibbs->reference[side], count);
    dense->weights(gibbs->factor[side], gibbs->factor[side], top, count);
    return top;
}

/* out = ln total - reference + shift. Returns whether every total is at least `least`. */
static bool read_totals(const matrix_gibbs *gibbs, size_t side, double shift, double least,
                        double *out) {
    const otb_vector_kernels *vector = gibbs->base.system->vector;
    const size_t count = side_of(gibbs, side)->count;
    double *total = gibbs->total[side];
    if (side == OTB_COLS) {
        memcpy(total, gibbs->partials, count * sizeof(double));
        for (size_t k = 1; k < gibbs->chunk_count; k++)
            vector->axpy(total, 1, gibbs->partials + k * gibbs->stride, count);
    }
    vector->log(out, total, count);
    size_t doubtful = 0;
    for (size_t i = 0; i < count; i++) {
        out[i] += shift - gibbs->reference[side][i];
        doubtful += total[i] >= least ? 0U : 1U;
    }
    return doubtful == 0;
}

static bool try_sums(const matrix_gibbs *gibbs, size_t side, const double *other, double *out) {
    const double top = load_factors(gibbs, 1 - side, other);
    for_chunks(gibbs, side == OTB_ROWS ? sum_rows : sum_columns);
    return read_totals(gibbs, side, top, gibbs->least_sum, out);
}

static void sums(otb_gibbs *base, size_t side, const double *other, double *out) {
    matrix_gibbs *gibbs = (matrix_gibbs *)base;
    if (gibbs->built && try_sums(gibbs, side, other, out))
        return;
    rebuild(gibbs, 1 - side, other);
    try_sums(gibbs, side, other, out);
}

static void sweep(otb_gibbs *base, const double *y, double *row_sums, double *col_sums) {
    matrix_gibbs *gibbs = (matrix_gibbs *)base;
    const otb_system_side *rows = side_of(gibbs, OTB_ROWS);
    if (!gibbs->built)
        rebuild(gibbs, OTB_COLS, y);
    const double top = load_factors(gibbs, OTB_COLS, y);
    for_chunks(gibbs, sum_both);
    if (read_totals(gibbs, OTB_ROWS, top, gibbs->least_sum, row_sums)) {
        double largest = 0; /* of the rows' factors */
        for (size_t i = 0; i < rows->count; i++) {
            const double factor = rows->mass[i] / gibbs->total[OTB_ROWS][i];
            largest = factor > largest ? factor : largest;
        }
        if (read_totals(gibbs, OTB_COLS, -top, gibbs->least_sum * largest, col_sums))
            return;
    } else {
        rebuild(gibbs, OTB_COLS, y);
        try_sums(gibbs, OTB_ROWS, y, row_sums);
    }
    double *x = gibbs->total[OTB_ROWS]; /* a column product leaves it alone */
    for (size_t i = 0; i < rows->count; i++)
        x[i] = rows->log_mass[i] - row_sums[i];
    sums(base, OTB_COLS, x, col_sums);
}

static otb_status set_eta(otb_gibbs *base, double eta, otb_error *error) {
    (void)error;
    base->eta = eta;
    ((matrix_gibbs *)base)->built = false;
    ((matrix_gibbs *)base)->cuts = 0;
    return OTB_OK;
}

otb_status otb_gibbs_of_matrix(otb_pool *pool, const otb_system *system, size_t bytes,
                               otb_gibbs **gibbs, otb_error *error) {
    matrix_gibbs *made = OTB_NEW(pool, 1, matrix_gibbs);
    OTB_TRY(otb_pool_status(pool, error));
    const otb_sparse *pattern = &system->side[OTB_ROWS].sparse;
    const size_t rows = system->side[OTB_ROWS].count, cols = system->side[OTB_COLS].count;
    made->base = (otb_gibbs){system, 0, set_eta, sums, sweep};
    /* An odd number of cache lines, so that neighbouring rows fall in different cache sets. */
    made->stride = CACHE_LINE * ((cols + CACHE_LINE - 1) / CACHE_LINE | 1);
    const size_t entries = pattern->start ? otb_sparse_count(pattern) : rows * made->stride;
    const size_t chunks = entries / otb_max_size(CHUNK_ENTRIES, CHUNK_LINES * made->stride);
    made->chunk_count = otb_max_size(1, otb_min_size(chunks, MAX_CHUNKS));
    made->slices = 1 + entries / ((size_t)MAX_CHUNKS * OTB_ENTRIES_BETWEEN_CLOCKS);
    if (pattern->start || entries <= bytes / sizeof(double))
        made->entries = OTB_NEW_ALIGNED(pool, entries, double);
    for (size_t side = 0; side < 2; side++) {
        const size_t count = side == OTB_ROWS ? rows : made->stride;
        made->reference[side] = OTB_NEW_ALIGNED(pool, count, double);
        made->factor[side] = OTB_NEW_ALIGNED(pool, count, double);
        made->total[side] = OTB_NEW_ALIGNED(pool, count, double);
    }
    made->buffers = OTB_NEW_ALIGNED(pool, made->chunk_count * made->stride, double);
    made->partials = OTB_NEW_ALIGNED(pool, made->chunk_count * made->stride, double);
    *gibbs = &made->base;
    if (pattern->start)
        made->sparse = (otb_sparse){rows, cols, pattern->start, pattern->col, made->entries};
    if (pattern->start || bytes == 0)
        return otb_pool_status(pool, error);
    made->cut_capacity =
        otb_min_size(rows * cols / SPARSITY, bytes / BYTES_PER_CUT_ENTRY) + 2 * cols;
    return otb_sparse_new(pool, rows, cols, made->cut_capacity, &made->cut, error);
}
