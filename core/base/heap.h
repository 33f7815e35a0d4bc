/* A d-ary min-heap in the caller's array, for items of any type. Each operation takes O(d log n).
 * With a constant otb_heap_order, the compiler inlines its functions. */
#ifndef OTB_CORE_BASE_HEAP_H
#define OTB_CORE_BASE_HEAP_H

#include <stdbool.h>
#include <string.h>

typedef struct otb_heap_order {
    size_t arity, item_size;
    bool (*before)(const void *a, const void *b);
    /* Optional: told each place that an item takes, so that its key can be lowered later. */
    void (*placed)(void *context, const void *item, size_t place);
} otb_heap_order;

typedef struct otb_heap {
    void *items; /* the least is first */
    size_t count;
    void *context;
} otb_heap;

#define OTB_HEAP_INLINE static inline __attribute__((always_inline))

OTB_HEAP_INLINE void *otb_heap_at(otb_heap_order order, const otb_heap *heap, size_t place) {
    return (char *)heap->items + place * order.item_size;
}

OTB_HEAP_INLINE void otb_heap_put(otb_heap_order order, const otb_heap *heap, size_t place,
                                  const void *item) {
    memcpy(otb_heap_at(order, heap, place), item, order.item_size);
    if (order.placed)
        order.placed(heap->context, item, place);
}

/* Replaces the item at `place` by one that comes no later. */
OTB_HEAP_INLINE void otb_heap_decrease(otb_heap_order order, const otb_heap *heap, size_t place,
                                       const void *item) {
    while (place > 0) {
        const size_t parent = (place - 1) / order.arity;
        if (!order.before(item, otb_heap_at(order, heap, parent)))
            break;
        otb_heap_put(order, heap, place, otb_heap_at(order, heap, parent));
        place = parent;
    }
    otb_heap_put(order, heap, place, item);
}

/* The array must have room. */
OTB_HEAP_INLINE void otb_heap_push(otb_heap_order order, otb_heap *heap, const void *item) {
    otb_heap_decrease(order, heap, heap->count++, item);
}

OTB_HEAP_INLINE void otb_heap_replace_top(otb_heap_order order, const otb_heap *heap,
                                          const void *item) {
    const otb_heap own = *heap;
    size_t place = 0;
    for (size_t first = 1; first < own.count; first = order.arity * place + 1) {
        size_t child = first;
        for (size_t other = first + 1; other < first + order.arity && other < own.count; other++)
            child = order.before(otb_heap_at(order, &own, other), otb_heap_at(order, &own, child))
                        ? other
                        : child;
        if (!order.before(otb_heap_at(order, &own, child), item))
            break;
        otb_heap_put(order, &own, place, otb_heap_at(order, &own, child));
        place = child;
    }
    otb_heap_put(order, &own, place, item);
}

OTB_HEAP_INLINE void otb_heap_pop(otb_heap_order order, otb_heap *heap) {
    if (--heap->count > 0)
        otb_heap_replace_top(order, heap, otb_heap_at(order, heap, heap->count));
}

#endif
