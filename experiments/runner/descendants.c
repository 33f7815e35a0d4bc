/* The processes below this one, found in /proc. Following parents, not process groups, also finds a
 * plug-in's child that left its group or session. */
#include "experiments/runner/internal.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct process {
    long id, parent, resident_pages;
} process;

static bool read_process(const char *name, process *found) {
    enum { PARENT_FIELD = 4, RESIDENT_FIELD = 24 };
    *found = (process){.id = strtol(name, NULL, 10)};
    char line[1024];
    snprintf(line, sizeof line, "/proc/%ld/stat", found->id);
    FILE *file = found->id > 0 ? fopen(line, "re") : NULL;
    if (!file)
        return false;
    line[fread(line, 1, sizeof line - 1, file)] = '\0';
    fclose(file);
    /* The second field is the name in brackets, which may hold spaces and brackets itself. */
    const char *at = strrchr(line, ')');
    for (int field = 3; at && (at = strchr(at + 1, ' ')); field++) {
        if (field == PARENT_FIELD)
            found->parent = strtol(at, NULL, 10);
        if (field == RESIDENT_FIELD)
            found->resident_pages = strtol(at, NULL, 10);
    }
    return true;
}

/* Lists every process, with the descendants first, and returns how many those are. */
static size_t find_descendants(otb_pool *pool, process **list) {
    process *all = NULL;
    size_t count = 0;
    size_t capacity = 0;
    DIR *folder = opendir("/proc");
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (OTB_RESERVE(pool, all, capacity, count + 1, process))
            count += read_process(entry->d_name, &all[count]);
    if (folder)
        closedir(folder);
    size_t found = 0;
    for (size_t visited = 0; visited <= found; visited++) {
        const long parent = visited == 0 ? getpid() : all[visited - 1].id;
        for (size_t i = found; i < count; i++) {
            if (all[i].parent == parent) {
                const process child = all[i];
                all[i] = all[found];
                all[found++] = child;
            }
        }
    }
    *list = all;
    return found;
}

size_t otb_descendants_memory(void) {
    OTB_SCOPED_POOL(scratch);
    process *list;
    size_t pages = 0;
    for (size_t i = find_descendants(&scratch, &list); i-- > 0;)
        pages += (size_t)list[i].resident_pages;
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}

void otb_descendants_end(void) {
    /* Orphans become children of a subreaper, so with no child left there is no descendant. */
    for (pid_t reaped; (reaped = waitpid(-1, NULL, WNOHANG)) >= 0;) {
        if (reaped > 0)
            continue;
        OTB_SCOPED_POOL(scratch);
        process *list;
        for (size_t i = find_descendants(&scratch, &list); i-- > 0;)
            kill((pid_t)list[i].id, SIGKILL);
        usleep(1000);
    }
}
