/* Locks on a results folder. They are POSIX locks, which work over NFS, which tasks do not inherit,
 * and which end with the process however it ends. */
#include "core/formats/output.h"
#include "experiments/runner/runner.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>

static void release(void *file) {
    fclose(file);
}

otb_status otb_folder_lock(otb_pool *pool, const char *folder, const char *name, otb_error *error) {
    OTB_TRY(otb_make_folder(otb_format(pool, "%s/tasks", folder), error));
    const char *path = otb_format(pool, "%s/tasks/%s.lock", folder, name);
    FILE *file = fopen(path, "ae");
    if (!file)
        return OTB_FAIL(error, OTB_IO_ERROR, "cannot write %s: %s", path, strerror(errno));
    otb_pool_adopt(pool, file, release);
    OTB_TRY(otb_pool_status(pool, error));
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    int result = fcntl(fileno(file), F_SETLK, &whole);
    if (result != 0 && (errno == EACCES || errno == EAGAIN)) {
        fprintf(stderr, "note: waiting for another otbench that is using %s (%s)\n", folder, name);
        result = fcntl(fileno(file), F_SETLKW, &whole);
    }
    if (result != 0)
        fprintf(stderr, "warning: cannot lock %s (%s); run one command at a time in this folder\n",
                path, strerror(errno));
    return OTB_OK;
}
