#include "solvers/scale/system.h"

#include "core/base/numeric.h"
#include "core/solve/grade.h"

/* Far below any accuracy that can be asked for, and far above the factors that a kernel drops. */
static const double least_mass = 1e-60;

bool otb_system_gives_up(const otb_system *system, size_t row) {
    const size_t period = 1 + OTB_ENTRIES_BETWEEN_CLOCKS / system->side[OTB_COLS].count;
    return (row + 1) % period == 0 ? otb_deadline_check(system->deadline)
                                   : otb_deadline_missed(system->deadline);
}

otb_line otb_system_line(const otb_system *system, size_t side, size_t i, double *buffer) {
    const otb_system_side *own = &system->side[side], *other = &system->side[1 - side];
    if (own->dense)
        return (otb_line){other->count, NULL, own->dense + i * other->count};
    if (own->sparse.start) {
        const size_t first = own->sparse.start[i];
        return (otb_line){own->sparse.start[i + 1] - first, own->sparse.col + first,
                          own->sparse.values + first};
    }
    system->dense->distances(system->metric, &own->points, i, &other->points, buffer);
    return (otb_line){other->count, NULL, buffer};
}

double otb_line_exponents(const otb_system *system, otb_line line, double eta, const double *other,
                          double *out) {
    if (!line.index)
        return system->dense->exponents(out, other, eta, line.cost, line.count);
    double top = -INFINITY;
    for (size_t k = 0; k < line.count; k++) {
        out[k] = other[line.index[k]] - eta * line.cost[k];
        top = out[k] > top ? out[k] : top;
    }
    return top;
}

void otb_line_raise(const otb_system *system, otb_line line, double eta, double own, double *top) {
    if (!line.index) {
        system->dense->raise(top, own, eta, line.cost, line.count);
        return;
    }
    for (size_t k = 0; k < line.count; k++)
        top[line.index[k]] = fmax(top[line.index[k]], own - eta * line.cost[k]);
}

void otb_side_expand(const otb_system_side *side, const double *values, double factor, double fill,
                     double *out, size_t count) {
    otb_fill(out, count, fill);
    for (size_t i = 0; i < side->count; i++)
        out[side->origin[i]] = factor * values[i];
}

/* Marks the lines that have an allowed pair with mass at both ends, and measures those costs. */
static void survey_matrix(const otb_system_input *input, otb_system *system,
                          bool *const paired[2]) {
    const otb_measure *rows = input->measure[OTB_ROWS], *cols = input->measure[OTB_COLS];
    const otb_sparse *sparse = input->sparse;
    double least = INFINITY, greatest = -INFINITY;
    system->has_forbidden = sparse != NULL;
    for (size_t i = 0; i < rows->count; i++) {
        const size_t first = sparse ? sparse->start[i] : i * cols->count;
        const size_t end = sparse ? sparse->start[i + 1] : first + cols->count;
        for (size_t at = first; at < end && rows->mass[i] >= least_mass; at++) {
            const size_t j = sparse ? sparse->col[at] : at - first;
            const double cost = sparse ? sparse->values[at] : input->dense[at];
            if (cols->mass[j] < least_mass)
                continue;
            if (cost == INFINITY) {
                system->has_forbidden = true;
                continue;
            }
            paired[OTB_ROWS][i] = paired[OTB_COLS][j] = true;
            least = cost < least ? cost : least;
            greatest = cost > greatest ? cost : greatest;
        }
    }
    system->least_cost = least;
    system->greatest_cost = greatest;
}

static bool strands_mass(const otb_measure *measure, const bool *paired) {
    double mass = 0;
    for (size_t i = 0; i < measure->count; i++)
        mass += paired[i] ? 0 : measure->mass[i];
    return mass > 2 * OTB_HALL_MARGIN;
}

/* Leaves in kept[] the lines of the system or, if it is stranded, a Hall set. */
static void choose_lines(const otb_system_input *input, otb_system *system, bool *const kept[2]) {
    const otb_measure *rows = input->measure[OTB_ROWS];
    const bool has_matrix = input->dense || input->sparse;
    if (has_matrix) {
        survey_matrix(input, system, kept);
        const bool by_rows = strands_mass(rows, kept[OTB_ROWS]);
        system->stranded = by_rows || strands_mass(input->measure[OTB_COLS], kept[OTB_COLS]);
        for (size_t i = 0; by_rows && i < rows->count; i++)
            kept[OTB_ROWS][i] = !kept[OTB_ROWS][i] && rows->mass[i] >= least_mass;
    }
    const bool all = input->as_images || input->keep_empty;
    for (size_t side = 0; side < 2 && (all || !has_matrix); side++)
        for (size_t i = 0; i < input->measure[side]->count; i++)
            kept[side][i] = all || input->measure[side]->mass[i] >= least_mass;
}

static otb_status fill_side(otb_pool *pool, const otb_measure *measure, const bool *kept,
                            otb_system *system, size_t which, otb_error *error) {
    otb_system_side *side = &system->side[which];
    side->origin = OTB_NEW(pool, measure->count, uint32_t);
    side->mass = OTB_NEW_ALIGNED(pool, measure->count, double);
    side->log_mass = OTB_NEW(pool, measure->count, double);
    double *coordinates = OTB_NEW_ALIGNED(pool, measure->count * measure->dimension, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < measure->count; i++)
        if (kept[i])
            side->origin[side->count++] = (uint32_t)i;
    for (size_t i = 0; i < side->count; i++) {
        const size_t from = side->origin[i];
        side->mass[i] = measure->mass[from] < least_mass ? 0 : measure->mass[from];
        for (size_t k = 0; k < measure->dimension; k++)
            coordinates[k * side->count + i] = measure->points[from * measure->dimension + k];
    }
    system->vector->log(side->log_mass, side->mass, side->count);
    side->points = (otb_point_columns){side->count, measure->dimension, coordinates};
    return OTB_OK;
}

static otb_status keep_dense(otb_pool *pool, const otb_system_input *input, otb_system *system,
                             size_t side, otb_error *error) {
    otb_system_side *own = &system->side[side];
    const otb_system_side *other = &system->side[1 - side];
    const size_t cols = input->measure[OTB_COLS]->count;
    own->dense = input->dense;
    if (side == OTB_ROWS && own->count == input->measure[OTB_ROWS]->count && other->count == cols)
        return OTB_OK;
    double *values = OTB_NEW(pool, own->count * other->count, double);
    OTB_TRY(otb_pool_status(pool, error));
    const size_t own_step = side == OTB_ROWS ? cols : 1, other_step = side == OTB_ROWS ? 1 : cols;
    for (size_t i = 0; i < own->count; i++)
        for (size_t j = 0; j < other->count; j++)
            values[i * other->count + j] =
                input->dense[own->origin[i] * own_step + other->origin[j] * other_step];
    own->dense = values;
    return OTB_OK;
}

static otb_status keep_sparse(otb_pool *pool, const otb_sparse *all, otb_system *system,
                              otb_error *error) {
    otb_system_side *rows = &system->side[OTB_ROWS], *cols = &system->side[OTB_COLS];
    OTB_SCOPED_POOL(scratch);
    uint32_t *place = OTB_NEW(&scratch, all->cols, uint32_t); /* from 1; 0 if the column is gone */
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_sparse *kept = &rows->sparse;
    OTB_TRY(otb_sparse_new(pool, rows->count, cols->count, otb_sparse_count(all), kept, error));
    for (size_t j = 0; j < cols->count; j++)
        place[cols->origin[j]] = (uint32_t)j + 1;
    for (size_t i = 0, count = 0; i < rows->count; i++) {
        for (size_t at = all->start[rows->origin[i]]; at < all->start[rows->origin[i] + 1]; at++) {
            if (place[all->col[at]] > 0 && all->values[at] < INFINITY) {
                kept->col[count] = place[all->col[at]] - 1;
                kept->values[count++] = all->values[at];
            }
        }
        kept->start[i + 1] = count;
    }
    return OTB_OK;
}

/* Between images the greatest cost is from a corner, so only those rows are looked at. */
static otb_status measure_distances(otb_system *system, otb_error *error) {
    const otb_system_side *rows = &system->side[OTB_ROWS];
    OTB_SCOPED_POOL(scratch);
    double *buffer = OTB_NEW(&scratch, system->side[OTB_COLS].count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    const size_t corners[] = {0, rows->width - 1, rows->count - rows->width, rows->count - 1};
    for (size_t k = 0; k < (rows->width ? OTB_COUNT(corners) : rows->count); k++) {
        if (otb_system_gives_up(system, k))
            break;
        const otb_line line =
            otb_system_line(system, OTB_ROWS, rows->width ? corners[k] : k, buffer);
        system->greatest_cost =
            fmax(system->greatest_cost, system->vector->max(line.cost, line.count));
    }
    return OTB_OK;
}

otb_status otb_system_new(otb_pool *pool, const otb_system_input *input, otb_system *system,
                          otb_error *error) {
    const otb_simd_level level = otb_simd_active();
    *system = (otb_system){.metric = input->metric,
                           .deadline = input->deadline,
                           .level = level,
                           .dense = otb_dense_kernels_at(level),
                           .vector = otb_vector_kernels_at(level)};
    OTB_SCOPED_POOL(scratch);
    bool *const kept[] = {OTB_NEW(&scratch, input->measure[OTB_ROWS]->count, bool),
                          OTB_NEW(&scratch, input->measure[OTB_COLS]->count, bool)};
    OTB_TRY(otb_pool_status(&scratch, error));
    choose_lines(input, system, kept);
    for (size_t side = 0; side < 2; side++) {
        OTB_TRY(fill_side(pool, input->measure[side], kept[side], system, side, error));
        system->side[side].height = input->as_images ? input->measure[side]->height : 0;
        system->side[side].width = input->as_images ? input->measure[side]->width : 0;
    }
    if (system->stranded)
        return OTB_OK;
    if (input->dense) {
        OTB_TRY(keep_dense(pool, input, system, OTB_ROWS, error));
        return input->by_columns ? keep_dense(pool, input, system, OTB_COLS, error) : OTB_OK;
    }
    if (!input->sparse)
        return input->keep_empty ? OTB_OK : measure_distances(system, error);
    OTB_TRY(keep_sparse(pool, input->sparse, system, error));
    if (!input->by_columns)
        return OTB_OK;
    return otb_sparse_transpose(pool, &system->side[OTB_ROWS].sparse,
                                &system->side[OTB_COLS].sparse, error);
}
