#include "core/base/data_path.h"

#include "core/base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

otb_status otb_program_path(otb_pool *pool, const char **path, otb_error *error) {
    char *program = OTB_NEW(pool, PATH_MAX, char);
    OTB_TRY(otb_pool_status(pool, error));
    if (readlink("/proc/self/exe", program, PATH_MAX - 1) <= 0)
        return OTB_FAIL(error, OTB_IO_ERROR, "cannot find the running program in /proc");
    *path = program;
    return OTB_OK;
}

otb_status otb_data_path(otb_pool *pool, const char *name, const char **path, otb_error *error) {
    const char *program;
    OTB_TRY(otb_program_path(pool, &program, error));
    const int folder = (int)(strrchr(program, '/') - program);
    const char *chosen = getenv("OTBENCH_DATA");
    const char *candidates[] = {
        chosen ? otb_format(pool, "%s/%s", chosen, name) : "",
        otb_format(pool, "%.*s/share/otbench/%s", folder, program, name),
        otb_format(pool, "%.*s/../share/otbench/%s", folder, program, name),
    };
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < OTB_COUNT(candidates); i++) {
        if (access(candidates[i], R_OK) == 0) {
            *path = candidates[i];
            return OTB_OK;
        }
    }
    return OTB_FAIL(
        error, OTB_IO_ERROR,
        "cannot find the installed file %s; set OTBENCH_DATA to the folder share/otbench", name);
}
