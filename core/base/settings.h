/* KEY=VALUE options of solvers, generators and problems. Their owner lists them as otb_param and
 * reads each value at the same index, named by an enum. */
#ifndef OTB_CORE_BASE_SETTINGS_H
#define OTB_CORE_BASE_SETTINGS_H

#include "core/base/text.h"
#include "otbench/solver.h"

size_t otb_param_count(const otb_param *params);

/* The parameter whose name is the first `length` characters of `name`, or null. */
const otb_param *otb_param_find(const otb_param *params, const char *name, size_t length);

otb_status otb_setting_parse(const otb_param *param, const char *text, otb_setting *setting,
                             otb_error *error);

/* One setting for each of `params`, from "key=value ..." (or null) and the fallbacks. A flag's
 * name alone sets it. */
otb_status otb_settings_parse(otb_pool *pool, const otb_param *params, const char *line,
                              const otb_setting **settings, otb_error *error);

#endif
