/* The modules that a plug-in's script loads from its own folder are part of the plug-in. */
#ifndef OTB_EXPERIMENTS_BENCH_IMPORTS_H
#define OTB_EXPERIMENTS_BENCH_IMPORTS_H

#include "core/base/text.h"

/* Chains into *hash the modules and packages beside `script` that it loads, directly or through
 * one another. A file in an unknown language loads none. */
otb_status otb_hash_imports(const char *script, uint64_t *hash, otb_error *error);

#endif
