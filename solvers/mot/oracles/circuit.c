/* Every computed table is a batch of min-plus matrix products. One kept marginal is the column
 * axis; the inputs that have it sum into the right operand and the others into the left:
 *
 *     out[batch][row][column] = min over inner of left[batch][row][inner] +
 * right[batch][inner][column]
 *
 * On a cycle or a chain both operands are far smaller than the bag. */
#include "solvers/mot/oracles/circuit.h"

#include "core/base/numeric.h"

#include <string.h>

typedef struct axes {
    size_t count;
    uint32_t items[OTB_CIRCUIT_MAX_ARITY];
} axes;

typedef struct otb_contraction {
    const size_t *inputs;
    size_t input_count;
    size_t column; /* SIZE_MAX if no marginal is kept */
    axes out, left, right;
    size_t batches;
    otb_min_plus_shape shape;
} otb_contraction;

size_t otb_table_stride(const otb_mot_marginals *marginals, const otb_mot_factor *factor,
                        size_t v) {
    size_t stride = 1;
    for (size_t a = factor->arity; a-- > 0;) {
        if (factor->scope[a] == v)
            return stride;
        stride *= otb_mot_size(marginals, factor->scope[a]);
    }
    return 0;
}

static bool holds(const uint32_t *scope, size_t arity, size_t v) {
    for (size_t a = 0; a < arity; a++)
        if (scope[a] == v)
            return true;
    return false;
}

static void append(axes *list, const uint32_t *scope, size_t arity) {
    for (size_t a = 0; a < arity; a++)
        if (!holds(list->items, list->count, scope[a]))
            list->items[list->count++] = scope[a];
}

static size_t volume(const otb_circuit *circuit, const uint32_t *scope, size_t arity) {
    size_t entries = 1;
    for (size_t a = 0; a < arity; a++)
        entries *= otb_mot_size(circuit->marginals, scope[a]);
    return entries;
}

static void arrange(const otb_circuit *circuit, const uint32_t *scope, size_t arity,
                    otb_contraction *how) {
    axes all = {0}, beside_column = {0}, batch = {0}, row = {0}, inner = {0}, column = {0};
    for (size_t t = 0; t < how->input_count; t++) {
        const otb_mot_factor *input = &circuit->tables[how->inputs[t]].factor;
        append(&all, input->scope, input->arity);
        if (holds(input->scope, input->arity, how->column))
            append(&beside_column, input->scope, input->arity);
    }
    append(&all, scope, arity);
    for (size_t a = 0; a < all.count; a++) {
        const uint32_t v = all.items[a];
        axes *role = v == how->column                                     ? &column
                     : !holds(scope, arity, v)                            ? &inner
                     : holds(beside_column.items, beside_column.count, v) ? &batch
                                                                          : &row;
        append(role, &v, 1);
    }
    how->out = how->left = how->right = batch;
    append(&how->out, row.items, row.count);
    append(&how->out, column.items, column.count);
    append(&how->left, row.items, row.count);
    append(&how->left, inner.items, inner.count);
    append(&how->right, inner.items, inner.count);
    append(&how->right, column.items, column.count);
    how->batches = volume(circuit, batch.items, batch.count);
    how->shape = (otb_min_plus_shape){volume(circuit, row.items, row.count),
                                      volume(circuit, inner.items, inner.count),
                                      volume(circuit, column.items, column.count)};
}

static size_t operand_entries(const otb_contraction *how) {
    return how->batches * how->shape.inner * (how->shape.rows + how->shape.cols);
}

static size_t push(otb_circuit *circuit, otb_circuit_table table) {
    if (!OTB_RESERVE(circuit->pool, circuit->tables, circuit->capacity, circuit->count + 1,
                     otb_circuit_table))
        return 0;
    table.size = volume(circuit, table.factor.scope, table.factor.arity);
    circuit->tables[circuit->count] = table;
    return circuit->count++;
}

size_t otb_circuit_given(otb_circuit *circuit, const otb_mot_factor *factor) {
    return push(circuit, (otb_circuit_table){.factor = *factor});
}

size_t otb_circuit_computed(otb_circuit *circuit, const uint32_t *scope, size_t arity,
                            const size_t *inputs, size_t input_count) {
    otb_contraction *best = OTB_NEW(circuit->pool, 1, otb_contraction);
    otb_contraction trial = {.inputs = OTB_COPY(circuit->pool, inputs, input_count, size_t),
                             .input_count = input_count};
    if (circuit->pool->failed)
        return 0;
    for (size_t a = 0; a < otb_max_size(arity, 1); a++) {
        trial.column = arity > 0 ? scope[a] : SIZE_MAX;
        arrange(circuit, scope, arity, &trial);
        if (a == 0 || operand_entries(&trial) < operand_entries(best))
            *best = trial;
    }
    const size_t shared = best->batches * best->shape.inner;
    circuit->left_size = otb_max_size(circuit->left_size, shared * best->shape.rows);
    circuit->right_size = otb_max_size(circuit->right_size, shared * best->shape.cols);
    return push(circuit,
                (otb_circuit_table){.factor = {arity, best->out.items, NULL}, .how = best});
}

double otb_circuit_bytes(const otb_circuit *circuit) {
    double entries = (double)circuit->left_size + (double)circuit->right_size;
    for (size_t t = 0; t < circuit->count; t++)
        entries += circuit->tables[t].how ? (double)circuit->tables[t].size : 0;
    return entries * sizeof(double);
}

otb_status otb_circuit_allocate(otb_circuit *circuit, otb_error *error) {
    circuit->kernels = otb_min_plus_kernels_at(otb_simd_active());
    circuit->left = OTB_NEW(circuit->pool, circuit->left_size, double);
    circuit->right = OTB_NEW(circuit->pool, circuit->right_size, double);
    for (size_t t = 0; t < circuit->count; t++) {
        otb_circuit_table *table = &circuit->tables[t];
        if (table->how)
            table->factor.values = table->storage = OTB_NEW(circuit->pool, table->size, double);
    }
    return otb_pool_status(circuit->pool, error);
}

void otb_circuit_touch(otb_circuit *circuit, size_t table) {
    circuit->tables[table].version = ++circuit->clock;
}

/* Adds a table to an operand, repeating it along the axes that it lacks. */
static void spread(const otb_circuit *circuit, const otb_mot_factor *input, const axes *layout,
                   double *operand) {
    /* Axis 0 is a dummy of length 1, so that there is always a last one. */
    size_t length[OTB_CIRCUIT_MAX_ARITY + 1] = {1}, stride[OTB_CIRCUIT_MAX_ARITY + 1] = {0};
    size_t at[OTB_CIRCUIT_MAX_ARITY + 1] = {0};
    const size_t last = layout->count;
    for (size_t a = 0; a < last; a++) {
        length[a + 1] = otb_mot_size(circuit->marginals, layout->items[a]);
        stride[a + 1] = otb_table_stride(circuit->marginals, input, layout->items[a]);
    }
    for (size_t entry = 0, a = 1; a > 0; operand += length[last]) {
        const double *line = input->values + entry;
        for (size_t j = 0; j < length[last]; j++)
            operand[j] += line[j * stride[last]];
        for (a = last > 0 ? last - 1 : 0; a > 0 && ++at[a] == length[a]; a--) {
            entry -= (length[a] - 1) * stride[a];
            at[a] = 0;
        }
        entry += stride[a];
    }
}

/* Some hundredths of a second. */
enum { WORK_PER_CLOCK = 1 << 25 };

/* False if it was cut short. */
static bool compute(otb_circuit *circuit, const otb_circuit_table *table) {
    const otb_contraction *how = table->how;
    const otb_min_plus_shape shape = how->shape;
    memset(circuit->left, 0, how->batches * shape.rows * shape.inner * sizeof(double));
    memset(circuit->right, 0, how->batches * shape.inner * shape.cols * sizeof(double));
    for (size_t t = 0; t < how->input_count; t++) {
        const otb_mot_factor *input = &circuit->tables[how->inputs[t]].factor;
        if (holds(input->scope, input->arity, how->column))
            spread(circuit, input, &how->right, circuit->right);
        else
            spread(circuit, input, &how->left, circuit->left);
    }
    const size_t row_work = shape.inner * shape.cols, block = 1 + WORK_PER_CLOCK / row_work;
    for (size_t b = 0; b < how->batches; b++)
        for (size_t row = 0; row < shape.rows; row += block) {
            const otb_min_plus_shape part = {otb_min_size(block, shape.rows - row), shape.inner,
                                             shape.cols};
            const double *left = circuit->left + (b * shape.rows + row) * shape.inner;
            const double *right = circuit->right + b * row_work;
            double *out = table->storage + (b * shape.rows + row) * shape.cols;
            circuit->kernels->product(part, left, right, out);
            if (isfinite(circuit->eta) && shape.inner > 1)
                circuit->kernels->soften(part, left, right, circuit->eta, out);
            circuit->work += part.rows * row_work;
            if (circuit->work >= WORK_PER_CLOCK && isinf(circuit->eta)) {
                circuit->work = 0;
                if (otb_run_expired(circuit->run))
                    return false;
            }
        }
    return true;
}

const otb_circuit_table *otb_circuit_get(otb_circuit *circuit, size_t table, double eta) {
    otb_circuit_table *tables = circuit->tables;
    if (eta != circuit->eta) {
        circuit->eta = eta;
        circuit->eta_version = ++circuit->clock;
    }
    tables[table].wanted = true;
    for (size_t t = table + 1; t-- > 0;)
        for (size_t in = 0; tables[t].wanted && tables[t].how && in < tables[t].how->input_count;
             in++)
            tables[tables[t].how->inputs[in]].wanted = true;
    bool finished = true;
    for (size_t t = 0; t <= table; t++) {
        const otb_contraction *how = tables[t].wanted && finished ? tables[t].how : NULL;
        tables[t].wanted = false;
        bool stale = how && tables[t].version < circuit->eta_version;
        for (size_t in = 0; how && in < how->input_count; in++)
            stale |= tables[t].version < tables[how->inputs[in]].version;
        if (stale) {
            finished = compute(circuit, &tables[t]);
            tables[t].version = finished ? ++circuit->clock : 0;
        }
    }
    return finished ? &tables[table] : NULL;
}
