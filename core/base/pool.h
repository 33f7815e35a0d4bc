/* All memory belongs to a pool, and one call frees a pool. A zeroed pool is empty and ready.
 *
 *     OTB_SCOPED_POOL(scratch);
 *     double *u = OTB_NEW(&scratch, n, double);
 *     double *v = OTB_NEW(&scratch, m, double);
 *     OTB_TRY(otb_pool_status(&scratch, error));
 *
 * A pool is not thread-safe: allocate before a parallel region, or give each thread its own. */
#ifndef OTB_CORE_BASE_POOL_H
#define OTB_CORE_BASE_POOL_H

#include "core/base/status.h"

typedef struct otb_pool {
    struct otb_pool_entry *entries;
    size_t count, capacity;
    bool failed; /* some allocation returned null */
} otb_pool;

/* A pool that is cleared on every way out of the enclosing block. */
#define OTB_SCOPED_POOL(name) __attribute__((cleanup(otb_pool_clear))) otb_pool name = {0}

/* Zeroed arrays; null on failure or overflow, never for a count of 0. The type comes last, as in
 * calloc: after a type, clang-format takes a product for a pointer. */
#define OTB_NEW(pool, count, type) ((type *)otb_pool_alloc((pool), (count), sizeof(type)))
#define OTB_NEW_ALIGNED(pool, count, type)                                                         \
    ((type *)otb_pool_alloc_aligned((pool), (count), sizeof(type)))
#define OTB_COPY(pool, source, count, type)                                                        \
    ((type *)otb_pool_copy((pool), (source), (count), sizeof(type)))

/* Makes room for `needed` items in a growing array, which starts null with capacity 0. New room is
 * not zeroed. False on failure, which leaves the array as it was. */
#define OTB_RESERVE(pool, array, capacity, needed, type)                                           \
    otb_pool_reserve((pool), &(array), &(capacity), (needed), sizeof(type))

void *otb_pool_alloc(otb_pool *pool, size_t count, size_t size);
void *otb_pool_alloc_aligned(otb_pool *pool, size_t count, size_t size); /* to a cache line */
void *otb_pool_copy(otb_pool *pool, const void *source, size_t count, size_t size);
bool otb_pool_reserve(otb_pool *pool, void *array_address, size_t *capacity, size_t needed,
                      size_t size);

/* Hands over another library's resource. A null resource, or no room to record it (when it is
 * destroyed at once), marks the pool as failed and returns null. */
void *otb_pool_adopt(otb_pool *pool, void *resource, void (*destroy)(void *resource));

/* Frees one block or resource early; not one from OTB_NEW_ALIGNED. */
void otb_pool_release(otb_pool *pool, const void *block);

/* Frees everything, newest first, and leaves the pool empty. */
void otb_pool_clear(otb_pool *pool);

static inline otb_status otb_pool_status(const otb_pool *pool, otb_error *error) {
    return pool->failed ? OTB_FAIL(error, OTB_NO_MEMORY, "out of memory") : OTB_OK;
}

/* a * b, or SIZE_MAX on overflow, which no allocation satisfies. */
static inline size_t otb_size_product(size_t a, size_t b) {
    size_t product;
    return __builtin_mul_overflow(a, b, &product) ? SIZE_MAX : product;
}

#endif
