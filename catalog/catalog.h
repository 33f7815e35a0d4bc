/* The table of problems, solvers and instance families. The command, the runner, the docs' solver
 * list and the conformance test all walk it. Each file beside this one holds one problem's section.
 */
#ifndef OTB_CATALOG_CATALOG_H
#define OTB_CATALOG_CATALOG_H

#include "generators/family.h"

/* Each list ends with a null pointer. */
typedef struct otb_section {
    const otb_problem *problem;
    /* The default solver of an instance is the first in the table that accepts it. Those written
     * for its own problem come before those of the problem that it extends. */
    const otb_solver *const *solvers;
    const otb_family *const *families;
} otb_section;

/* The whole table in order: null past the end. */
const otb_problem *otb_problem_at(size_t index);
const otb_solver *otb_solver_at(size_t index);
const otb_family *otb_family_at(size_t index);

/* Look-ups whose errors list the names that exist. */
otb_status otb_find_problem(const char *name, const otb_problem **problem, otb_error *error);
otb_status otb_find_solver(const otb_problem *problem, const char *name, const otb_solver **solver,
                           otb_error *error);
otb_status otb_find_family(const char *name, const otb_family **family, otb_error *error);

/* The solver called `name`, or the default for this instance if `name` is null. */
otb_status otb_choose_solver(const otb_instance *instance, const char *name,
                             const otb_solver **solver, otb_error *error);

/* The family and settings of a line such as "euler n=51 k=6". */
otb_status otb_parse_family(otb_pool *pool, const char *line, const otb_family **family,
                            const otb_setting **settings, otb_error *error);

/* The instance that such a line describes. */
otb_status otb_generate(const char *line, uint64_t seed, otb_instance **instance, otb_error *error);

/* Writes what otb_generate made of `line` and `seed` to `path`, and appends to `arguments` the
 * inputs and options with which `solve` reads it back. */
otb_status otb_write_generated(otb_pool *pool, const char *line, uint64_t seed,
                               const otb_instance *instance, const char *path, otb_words *arguments,
                               otb_error *error);

#endif
