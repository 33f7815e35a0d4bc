/* One thread count for OpenMP and OpenBLAS during a solve. */
#ifndef OTB_CORE_BACKENDS_THREADS_H
#define OTB_CORE_BACKENDS_THREADS_H

#include "core/base/run.h"

/* The address space of a thread: its stack, and the buffer that OpenBLAS 0.3.21 maps for it on
 * x86-64. Threads together may take a quarter of a limited address space. */
enum {
    OTB_STACK_BYTES = 8 << 20,
    OTB_BLAS_BUFFER_BYTES = 128 << 20,
    OTB_THREADS_SHARE_DIVISOR = 4
};

typedef struct otb_threads {
    int openmp, blas;
} otb_threads;

/* Sets the count (0: leave it) and returns what to hand to otb_threads_leave. */
otb_threads otb_threads_enter(size_t count);
void otb_threads_leave(otb_threads previous);

/* Call it before a solve first uses BLAS or LAPACK. If OpenBLAS cannot map its buffer it tries
 * again for ever, so this refuses, as OTB_TOO_LARGE, when there is no room. */
otb_status otb_blas_prepare(otb_run *run, otb_error *error);

/* How many of OpenMP's threads may call BLAS at once. Each beyond the first maps a further buffer.
 */
int otb_blas_callers(void);

#endif
