/* Finding the files that ship with otbench: data, suites, plot styles and the reference run. */
#ifndef OTB_CORE_BASE_DATA_PATH_H
#define OTB_CORE_BASE_DATA_PATH_H

#include "core/base/pool.h"

/* The path of the running program. */
otb_status otb_program_path(otb_pool *pool, const char **path, otb_error *error);

/* The path of `name`, as it is called in the source tree ("data/mnist/..."). It is looked for in
 * $OTBENCH_DATA, then in share/otbench beside and above the running program. */
otb_status otb_data_path(otb_pool *pool, const char *name, const char **path, otb_error *error);

#endif
