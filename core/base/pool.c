#include "core/base/pool.h"

#include "core/base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, PAGE = 4096, HUGE_BLOCK = 4 << 20 };

struct otb_pool_entry {
    void *resource;
    void (*destroy)(void *resource);
};

void *otb_pool_adopt(otb_pool *pool, void *resource, void (*destroy)(void *resource)) {
    if (resource && pool->count == pool->capacity) {
        const size_t capacity = pool->capacity ? 2 * pool->capacity : 16;
        struct otb_pool_entry *entries = realloc(pool->entries, capacity * sizeof *entries);
        if (entries) {
            pool->entries = entries;
            pool->capacity = capacity;
        } else {
            destroy(resource);
            resource = NULL;
        }
    }
    if (resource)
        pool->entries[pool->count++] = (struct otb_pool_entry){resource, destroy};
    else
        pool->failed = true;
    return resource;
}

static size_t padding_to(const void *address, size_t alignment) {
    return (alignment - (uintptr_t)address % alignment) % alignment;
}

/* Asking the control group takes far less time than touching a huge block does. */
static bool may_allocate(size_t bytes) {
    return bytes < HUGE_BLOCK || (bytes <= PTRDIFF_MAX && otb_cgroup_has_room(bytes));
}

void *otb_pool_alloc(otb_pool *pool, size_t count, size_t size) {
    const size_t bytes = otb_size_product(count, size);
    char *block = may_allocate(bytes) ? calloc(bytes ? bytes : 1, 1) : NULL;
    /* Huge pages spare a large array most of its page faults and TLB misses. */
    if (block && bytes >= HUGE_BLOCK)
        madvise(block + padding_to(block, PAGE), bytes - PAGE, MADV_HUGEPAGE);
    return otb_pool_adopt(pool, block, free);
}

void *otb_pool_alloc_aligned(otb_pool *pool, size_t count, size_t size) {
    const size_t bytes = otb_size_product(count, size);
    char *block = otb_pool_alloc(pool, bytes <= PTRDIFF_MAX ? bytes + CACHE_LINE : bytes, 1);
    return block ? block + padding_to(block, CACHE_LINE) : NULL;
}

void *otb_pool_copy(otb_pool *pool, const void *source, size_t count, size_t size) {
    void *copy = otb_pool_alloc(pool, count, size);
    if (copy && count)
        memcpy(copy, source, count * size);
    return copy;
}

static struct otb_pool_entry *find_entry(const otb_pool *pool, const void *resource) {
    for (size_t i = pool->count; resource && i-- > 0;)
        if (pool->entries[i].resource == resource)
            return &pool->entries[i];
    return NULL;
}

bool otb_pool_reserve(otb_pool *pool, void *array_address, size_t *capacity, size_t needed,
                      size_t size) {
    if (needed <= *capacity)
        return true;
    void *array;
    memcpy(&array, array_address, sizeof array);
    const size_t doubled = *capacity < 4 ? 8 : otb_size_product(*capacity, 2);
    const size_t grown = needed > doubled ? needed : doubled;
    const size_t bytes = otb_size_product(grown, size);
    struct otb_pool_entry *entry = find_entry(pool, array);
    array = bytes > 0 && may_allocate(bytes - *capacity * size)
                ? realloc(entry ? array : NULL, bytes)
                : NULL;
    if (array && entry)
        entry->resource = array;
    else if (!otb_pool_adopt(pool, array, free))
        return false;
    memcpy(array_address, &array, sizeof array);
    *capacity = grown;
    return true;
}

void otb_pool_release(otb_pool *pool, const void *block) {
    struct otb_pool_entry *entry = find_entry(pool, block);
    if (!entry)
        return;
    entry->destroy(entry->resource);
    const size_t later = (size_t)(pool->entries + --pool->count - entry);
    memmove(entry, entry + 1, later * sizeof *entry);
}

void otb_pool_clear(otb_pool *pool) {
    for (size_t i = pool->count; i-- > 0;)
        pool->entries[i].destroy(pool->entries[i].resource);
    free(pool->entries);
    *pool = (otb_pool){0};
}
