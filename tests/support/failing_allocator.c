/* The linker sends the project's calls of calloc and realloc here. */
#include "tests/support/testing.h"

void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

static _Thread_local size_t countdown;
static _Thread_local bool happened;

bool test_fail_allocation(size_t nth) {
    const bool before = happened;
    countdown = nth;
    happened = false;
    return before;
}

static bool fails_now(void) {
    if (countdown == 0 || --countdown > 0)
        return false;
    happened = true;
    return true;
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails_now() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return fails_now() ? NULL : __real_realloc(block, size);
}
