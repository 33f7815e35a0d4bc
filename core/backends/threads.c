#include "core/backends/threads.h"

#include "core/base/memory.h"
#include "core/base/numeric.h"

#include <cblas.h>
#include <omp.h>
#include <stdint.h>

/* OpenMP's count belongs to the calling thread, and OpenBLAS's OpenMP build follows it. The
 * pthreads build has one count for the whole process, which is touched only if it differs. */
static void apply(otb_threads threads) {
    omp_set_num_threads(threads.openmp);
    if (openblas_get_parallel() == OPENBLAS_THREAD && openblas_get_num_threads() != threads.blas)
        openblas_set_num_threads(threads.blas);
}

/* A thread that finds no address space ends the process, in OpenMP, or waits for ever, in OpenBLAS.
 * So under a limit, new threads may take only a share of what is left. */
static otb_threads affordable(otb_threads wanted, otb_threads present) {
    const size_t room = otb_address_room() / OTB_THREADS_SHARE_DIVISOR;
    wanted.openmp = (int)otb_min_size((size_t)wanted.openmp, 1 + room / OTB_STACK_BYTES);
    wanted.blas =
        (int)otb_min_size((size_t)wanted.blas,
                          (size_t)present.blas + room / (OTB_STACK_BYTES + OTB_BLAS_BUFFER_BYTES));
    return wanted;
}

otb_threads otb_threads_enter(size_t count) {
    const otb_threads previous = {omp_get_max_threads(), openblas_get_num_threads()};
    const otb_threads wanted = count > 0 ? (otb_threads){(int)count, (int)count} : previous;
    if (count == 1 || otb_address_limit() == SIZE_MAX) {
        apply(wanted);
        return previous;
    }
    apply(affordable(wanted, previous));
    /* Starts OpenMP's threads while there is room for them. */
#pragma omp parallel
    {
#pragma omp barrier
    }
    return previous;
}

otb_status otb_blas_prepare(otb_run *run, otb_error *error) {
    otb_run *top = run->outermost ? run->outermost : run;
    if (top->blas_prepared)
        return OTB_OK;
    const size_t room = otb_address_room(), needed = OTB_BLAS_BUFFER_BYTES + OTB_STACK_BYTES;
    if (room < needed)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "OpenBLAS needs %zu MB of address space, and the process's limit (ulimit "
                        "-v or -d) leaves %zu MB",
                        needed >> 20, room >> 20);
    /* This call takes the buffer, and OpenBLAS keeps it. */
    double one = 1, side = 1;
    cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, 1, &one, 1, &side, 1);
    top->blas_prepared = true;
    return OTB_OK;
}

int otb_blas_callers(void) {
    const size_t spare = otb_address_room() / OTB_THREADS_SHARE_DIVISOR / OTB_BLAS_BUFFER_BYTES;
    return (int)otb_min_size((size_t)omp_get_max_threads(), 1 + spare);
}

void otb_threads_leave(otb_threads previous) {
    apply(previous);
}
