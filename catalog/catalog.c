#include "catalog/sections.h"

#include <string.h>

static const otb_section *const sections[] = {
    &otb_ot_section,   &otb_scale_section,   &otb_balance_section,
    &otb_mmc_section,  &otb_mot_section,     &otb_reliability_section,
    &otb_risk_section, &otb_project_section, &otb_barycenter_section,
};

const char *otb_version(void) {
    return OTB_VERSION;
}

const otb_problem *otb_problem_at(size_t index) {
    return index < OTB_COUNT(sections) ? sections[index]->problem : NULL;
}

const otb_solver *otb_solver_at(size_t index) {
    for (size_t s = 0; s < OTB_COUNT(sections); s++)
        for (const otb_solver *const *entry = sections[s]->solvers; *entry; entry++)
            if (index-- == 0)
                return *entry;
    return NULL;
}

const otb_family *otb_family_at(size_t index) {
    for (size_t s = 0; s < OTB_COUNT(sections); s++)
        for (const otb_family *const *entry = sections[s]->families; *entry; entry++)
            if (index-- == 0)
                return *entry;
    return NULL;
}

/* Whether `name` is the one wanted; if not, it joins the list for the error message. */
static bool matches(const char *name, const char *wanted, otb_text *others) {
    if (wanted && strcmp(name, wanted) == 0)
        return true;
    otb_text_add(others, "%s%s", others->length ? ", " : "", name);
    return false;
}

static otb_status unknown(const char *kind, const char *name, const otb_text *others,
                          otb_error *error) {
    return OTB_FAIL(error, OTB_BAD_INPUT, "unknown %s '%s'; expected one of: %s", kind,
                    name ? name : "", otb_text_string(others));
}

otb_status otb_find_problem(const char *name, const otb_problem **problem, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_text others = {.pool = &scratch};
    for (size_t i = 0; (*problem = otb_problem_at(i)); i++)
        if (matches((*problem)->name, name, &others))
            return OTB_OK;
    return unknown("problem", name, &others, error);
}

otb_status otb_find_solver(const otb_problem *problem, const char *name, const otb_solver **solver,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_text others = {.pool = &scratch};
    for (size_t i = 0; (*solver = otb_solver_at(i)); i++)
        if (otb_problem_takes(problem, *solver) && matches((*solver)->name, name, &others))
            return OTB_OK;
    return unknown("solver", name, &others, error);
}

otb_status otb_find_family(const char *name, const otb_family **family, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_text others = {.pool = &scratch};
    for (size_t i = 0; (*family = otb_family_at(i)); i++)
        if (matches((*family)->name, name, &others))
            return OTB_OK;
    return unknown("family", name, &others, error);
}

/* The first solver written for `problem` that accepts the instance; OTB_UNSUPPORTED if none does.
 */
static otb_status first_accepting(const otb_instance *instance, const char *problem,
                                  const otb_solver **solver, otb_error *first_refusal) {
    for (size_t i = 0; problem && (*solver = otb_solver_at(i)); i++) {
        if (strcmp((*solver)->problem, problem) != 0)
            continue;
        otb_error refusal = {""};
        const otb_status status =
            (*solver)->accepts ? (*solver)->accepts(instance, &refusal) : OTB_OK;
        if (status == OTB_NO_MEMORY || !*first_refusal->message)
            *first_refusal = refusal;
        if (status == OTB_OK || status == OTB_NO_MEMORY)
            return status;
    }
    return OTB_UNSUPPORTED;
}

otb_status otb_choose_solver(const otb_instance *instance, const char *name,
                             const otb_solver **solver, otb_error *error) {
    if (name)
        return otb_find_solver(instance->problem, name, solver, error);
    otb_error refusal = {""};
    otb_status status = first_accepting(instance, instance->problem->name, solver, &refusal);
    if (status == OTB_UNSUPPORTED)
        status = first_accepting(instance, instance->problem->extends, solver, &refusal);
    if (status != OTB_OK)
        otb_error_set(error, "no solver takes this instance: %s", refusal.message);
    return status;
}

otb_status otb_instance_read(const char *problem, const char *const *paths, size_t count,
                             const char *settings, otb_instance **instance, otb_error *error) {
    if (!instance || (count > 0 && !paths))
        return OTB_FAIL(error, OTB_BAD_INPUT, "the paths or the instance pointer is null");
    *instance = NULL;
    const otb_problem *found;
    OTB_TRY(otb_find_problem(problem, &found, error));
    return otb_problem_read(found, paths, count, settings, instance, error);
}

otb_status otb_solve(const otb_instance *instance, const char *solver, const otb_options *options,
                     otb_solution **solution, otb_error *error) {
    if (!instance || !solution)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the instance or the solution pointer is null");
    *solution = NULL;
    const otb_solver *chosen;
    OTB_TRY(otb_choose_solver(instance, solver, &chosen, error));
    return otb_solve_with(instance, chosen, options, solution, error);
}

otb_status otb_parse_family(otb_pool *pool, const char *line, const otb_family **family,
                            const otb_setting **settings, otb_error *error) {
    const size_t length = strcspn(line, " ");
    const char *name = otb_format(pool, "%.*s", (int)length, line);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_find_family(name, family, error));
    const otb_status status =
        otb_settings_parse(pool, (*family)->params, line + length, settings, error);
    return otb_error_context(error, status, "%s", name);
}

otb_status otb_generate(const char *line, uint64_t seed, otb_instance **instance,
                        otb_error *error) {
    *instance = NULL;
    OTB_SCOPED_POOL(scratch);
    const otb_family *family;
    const otb_setting *settings;
    OTB_TRY(otb_parse_family(&scratch, line, &family, &settings, error));
    OTB_TRY(otb_instance_new(family->problem, instance, error));
    /* The instance may keep pointers into its settings, so they move to its pool. */
    otb_pool *pool = &(*instance)->pool;
    otb_status status = otb_parse_family(pool, line, &family, &settings, error);
    if (status == OTB_OK)
        status = family->generate(*instance, settings, seed, error);
    if (status == OTB_OK)
        status = otb_pool_status(pool, error);
    return otb_instance_finish(instance, otb_error_context(error, status, "%s", family->name));
}

otb_status otb_write_generated(otb_pool *pool, const char *line, uint64_t seed,
                               const otb_instance *instance, const char *path, otb_words *arguments,
                               otb_error *error) {
    const otb_family *family;
    const otb_setting *settings;
    OTB_TRY(otb_parse_family(pool, line, &family, &settings, error));
    if (family->write)
        OTB_TRY(family->write(instance, settings, seed, path, arguments, pool, error));
    else
        OTB_TRY(family->problem->write(instance->data, path, arguments, pool, error));
    return otb_pool_status(pool, error);
}
