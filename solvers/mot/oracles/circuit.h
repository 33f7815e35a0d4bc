/* A network of tables over marginals. Each is given, or is the (soft) minimum of a sum of earlier
 * tables over the marginals that it lacks. A table is recomputed only when it is asked for and
 * something that it depends on has changed, which is how a junction tree reuses its messages. */
#ifndef OTB_SOLVERS_MOT_ORACLES_CIRCUIT_H
#define OTB_SOLVERS_MOT_ORACLES_CIRCUIT_H

#include "core/base/run.h"
#include "core/problems/mot/costs/factors.h"
#include "solvers/mot/oracles/min_plus.h"

/* The most marginals in one sum of tables. */
enum { OTB_CIRCUIT_MAX_ARITY = 48 };

typedef struct otb_circuit_table {
    otb_mot_factor factor; /* row-major, in an order that the circuit picks */
    size_t size;
    double *storage; /* the values of a computed table; else null */
    struct otb_contraction *how;
    uint64_t version; /* when the values last changed */
    bool wanted;
} otb_circuit_table;

typedef struct otb_circuit {
    otb_pool *pool;
    const otb_mot_marginals *marginals;
    const otb_min_plus_kernels *kernels;
    otb_circuit_table *tables;
    size_t count, capacity;
    double *left, *right; /* the two operands of a product */
    size_t left_size, right_size;
    otb_run *run;
    size_t work; /* since the clock was read */
    double eta;  /* infinite for the plain minimum */
    uint64_t clock, eta_version;
} otb_circuit;

/* Both return the new table's index, or 0 with the pool marked as failed. A computed table keeps
 * `scope`, all of whose marginals occur in the inputs. */
size_t otb_circuit_given(otb_circuit *circuit, const otb_mot_factor *factor);
size_t otb_circuit_computed(otb_circuit *circuit, const uint32_t *scope, size_t arity,
                            const size_t *inputs, size_t input_count);

/* After the last table: the bytes that the values will take, and taking them. */
double otb_circuit_bytes(const otb_circuit *circuit);
otb_status otb_circuit_allocate(otb_circuit *circuit, otb_error *error);

/* Says that the values of a given table have changed. */
void otb_circuit_touch(otb_circuit *circuit, size_t table);

/* Brings a table up to date at `eta`. A long plain minimum gives null if the run expires. A soft
 * one is always finished, since rounding a plan needs it. */
const otb_circuit_table *otb_circuit_get(otb_circuit *circuit, size_t table, double eta);

/* How far apart a table's entries are along marginal v: 0 if it lacks v. */
size_t otb_table_stride(const otb_mot_marginals *marginals, const otb_mot_factor *factor, size_t v);

#endif
