/* Stored results: DIR/results/NAME.csv, and NAME.json, the manifest that says what made them. */
#ifndef OTB_EXPERIMENTS_RUNNER_MANIFEST_H
#define OTB_EXPERIMENTS_RUNNER_MANIFEST_H

#include "experiments/runner/runner.h"

const char *otb_processor_name(otb_pool *pool);

/* OpenBLAS's version and the kernel that it chose, which decides how its sums round. */
const char *otb_blas_name(void);

/* The fields of a manifest that describe this machine. */
json_t *otb_this_machine(otb_pool *pool);

/* The manifest of results that this runner made; `kind` is "experiment" or "benchmark". */
otb_status otb_manifest_new(otb_pool *pool, const otb_runner *runner, const char *kind,
                            json_t **manifest, otb_error *error);

/* Makes the manifest describe the machine that ran the group's tasks. If they ran on several
 * models, "processors" lists them, and a warning is printed. */
otb_status otb_manifest_set_machine(const otb_runner *runner, const otb_plan *plan,
                                    const char *group, json_t *manifest, otb_error *error);

/* A field's text, or "". */
const char *otb_manifest_text(const json_t *manifest, const char *key);

/* The same, with a whole number as its digits. */
const char *otb_manifest_shown(otb_pool *pool, const json_t *manifest, const char *key);

typedef struct otb_stored {
    const char *name;
    json_t *manifest;
    otb_results table;
} otb_stored;

otb_status otb_stored_write(const char *folder, const otb_stored *stored, otb_error *error);
otb_status otb_stored_read(otb_pool *pool, const char *folder, const char *name, otb_stored *stored,
                           otb_error *error);

/* Everything in DIR/results of one kind. */
otb_status otb_stored_read_all(otb_pool *pool, const char *folder, const char *kind,
                               otb_stored **stored, size_t *count, otb_error *error);

#endif
