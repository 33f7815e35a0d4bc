/* The columns of a master problem, or the atoms of a plan. Each entry of a marginal is a row of the
 * linear program, numbered as in a flat vector, and a column is k rows, one from each marginal. */
#ifndef OTB_SOLVERS_MOT_MASTER_COLUMNS_H
#define OTB_SOLVERS_MOT_MASTER_COLUMNS_H

#include "solvers/mot/oracle.h"

/* Columns in the order of their arrival. */
typedef struct otb_columns {
    otb_pool *pool;
    const otb_mot_oracle *oracle; /* only its marginals and `cost` are used */
    size_t k, count, capacity;
    uint32_t *rows;
    double *cost, *mass;
    uint32_t *tuple; /* workspace */
    /* An open-addressed hash table of number + 1, which holds the first `indexed` columns. */
    uint32_t *slots;
    size_t slot_count, indexed;
} otb_columns;

/* In this file, a function that returns no status marks the pool if an allocation fails. */
otb_columns otb_columns_new(otb_pool *pool, const otb_mot_oracle *oracle);

static inline uint32_t *otb_column_rows(const otb_columns *columns, size_t c) {
    return columns->rows + c * columns->k;
}

/* Column c as a tuple of indices into the marginals. */
void otb_column_tuple(const otb_columns *columns, size_t c, uint32_t *tuple);

/* The sum of a flat vector over the rows of column c. */
static inline double otb_column_sum(const otb_columns *columns, size_t c, const double *flat) {
    double sum = 0;
    for (size_t i = 0; i < columns->k; i++)
        sum += flat[columns->rows[c * columns->k + i]];
    return sum;
}

/* The most that column c can carry: the mass of its lightest row. */
double otb_column_limit(const otb_columns *columns, size_t c);

/* Appends a column, whether or not it is there already. */
void otb_columns_append(otb_columns *columns, const uint32_t *rows, double cost, double mass);

/* The same, with its cost from the oracle. */
otb_status otb_columns_append_rows(otb_columns *columns, const uint32_t *rows, double mass,
                                   otb_error *error);

/* The number of the column with these rows, or SIZE_MAX. */
size_t otb_columns_find(otb_columns *columns, const uint32_t *rows);

/* Adds mass to the column of a tuple, which is appended if it is new. `number` may be null. */
otb_status otb_columns_add(otb_columns *columns, const uint32_t *tuple, double mass, size_t *number,
                           otb_error *error);

/* Adds the atoms of a plan, without mass if the plan has none. */
otb_status otb_columns_add_plan(otb_columns *columns, const otb_mot_plan *plan, otb_error *error);

/* The columns with a mass above `least`, as a plan in the pool. */
otb_status otb_columns_to_plan(otb_pool *pool, const otb_columns *columns, double least,
                               otb_mot_plan *plan, otb_error *error);

/* Appends column c of another list. */
static inline void otb_columns_copy(otb_columns *columns, const otb_columns *source, size_t c) {
    otb_columns_append(columns, otb_column_rows(source, c), source->cost[c], source->mass[c]);
}

/* To remove columns, move those that stay to the front, and then truncate the list. */
void otb_columns_move(otb_columns *columns, size_t to, size_t from);
void otb_columns_truncate(otb_columns *columns, size_t count);

/* <cost, mass> */
double otb_columns_value(const otb_columns *columns);

/* The row of the heaviest entry of marginal i. */
size_t otb_mot_heaviest(const otb_mot_marginals *marginals, size_t i);

/* The rank of the marginal constraints, nk - k + 1, which bounds the atoms of a vertex. */
static inline size_t otb_mot_rank(const otb_mot_marginals *marginals) {
    return marginals->total - marginals->count + 1;
}

#endif
