#include "core/base/memory.h"

#include "core/base/numeric.h"

#include <limits.h>
#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* For the code, the stacks and the page tables, which count against a control group too. */
enum { OVERHEAD = 16 << 20 };

static size_t less(size_t amount, size_t part) {
    return amount == SIZE_MAX ? amount : amount - otb_min_size(amount, part);
}

size_t otb_physical_memory(void) {
    const long pages = sysconf(_SC_PHYS_PAGES);
    return pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
}

/* The number at a position, from 0, in a file's first line; `absent` if there is none. */
static size_t read_number(const char *path, size_t position, size_t absent) {
    char line[128] = "";
    FILE *file = fopen(path, "re");
    if (!file)
        return absent;
    char *at = fgets(line, sizeof line, file), *end = at;
    fclose(file);
    size_t number = absent;
    for (size_t i = 0; end && i <= position; i++) {
        at = end;
        number = strtoull(at, &end, 10);
    }
    return end > at ? number : absent;
}

/* In a container the group's own folder may be missing, and the top one then holds its limit. */
static size_t least_limit(const char *root, const char *mount, char *group, const char *name) {
    size_t least = SIZE_MAX;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        *end = '\0';
        char path[PATH_MAX];
        if (snprintf(path, sizeof path, "%s%s%s/%s", root, mount, group, name) < PATH_MAX)
            least = otb_min_size(least, read_number(path, 0, SIZE_MAX));
    }
    return least;
}

size_t otb_cgroup_memory(const char *root) {
    char line[PATH_MAX];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(line, "re");
    if (!groups)
        return SIZE_MAX;
    size_t least = SIZE_MAX;
    while (fgets(line, sizeof line, groups)) {
        char *version_1 = strstr(line, ":memory:");
        if (version_1)
            least = otb_min_size(least, least_limit(root, "/sys/fs/cgroup/memory",
                                                    version_1 + strlen(":memory:"),
                                                    "memory.limit_in_bytes"));
        else if (strncmp(line, "0::", 3) == 0)
            least =
                otb_min_size(least, least_limit(root, "/sys/fs/cgroup", line + 3, "memory.max"));
    }
    fclose(groups);
    return least;
}

static size_t soft_limit(unsigned resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur
                                                                               : SIZE_MAX;
}

size_t otb_address_limit(void) {
    return otb_min_size(soft_limit(RLIMIT_AS), soft_limit(RLIMIT_DATA));
}

size_t otb_address_room(void) {
    enum { ALL_PAGES = 0, DATA_PAGES = 5 };
    if (otb_address_limit() == SIZE_MAX)
        return SIZE_MAX;
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    return otb_min_size(
        less(soft_limit(RLIMIT_AS), page * read_number("/proc/self/statm", ALL_PAGES, 0)),
        less(soft_limit(RLIMIT_DATA), page * read_number("/proc/self/statm", DATA_PAGES, 0)));
}

/* This counts blocks that have not been touched yet, which the resident size does not. */
static size_t allocated(void) {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

size_t otb_memory_limit(void) {
    const size_t room = otb_address_room();
    return otb_min_size(otb_min_size(otb_physical_memory(), less(otb_cgroup_memory(""), OVERHEAD)),
                        room == SIZE_MAX ? room : room + allocated());
}

bool otb_cgroup_has_room(size_t bytes) {
    const size_t limit = otb_cgroup_memory("");
    return limit >= otb_physical_memory() || bytes <= less(limit, OVERHEAD + allocated());
}
