/* One thread count for OpenMP and OpenBLAS during a solve. */
#ifndef OTB_CORE_BACKENDS_THREADS_H
#define OTB_CORE_BACKENDS_THREADS_H

#include <stddef.h>

typedef struct otb_threads {
    int openmp, blas;
} otb_threads;

/* Sets the count (0: leave it) and returns what to hand to otb_threads_leave. */
otb_threads otb_threads_enter(size_t count);
void otb_threads_leave(otb_threads previous);

#endif
