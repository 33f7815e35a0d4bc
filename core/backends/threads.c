#include "core/backends/threads.h"

#include <cblas.h>
#include <omp.h>

/* OpenMP's count belongs to the calling thread, and OpenBLAS's OpenMP build follows it. The
 * pthreads build has one count for the whole process, which is touched only if it differs. */
static void apply(otb_threads threads) {
    omp_set_num_threads(threads.openmp);
    if (openblas_get_parallel() == OPENBLAS_THREAD && openblas_get_num_threads() != threads.blas)
        openblas_set_num_threads(threads.blas);
}

otb_threads otb_threads_enter(size_t count) {
    const otb_threads previous = {omp_get_max_threads(), openblas_get_num_threads()};
    if (count > 0)
        apply((otb_threads){(int)count, (int)count});
    return previous;
}

void otb_threads_leave(otb_threads previous) {
    apply(previous);
}
