#include "tests/conformance/cases.h"

static conformance_case *cases;
static size_t count, capacity;

static bool seen(const otb_solver *solver) {
    for (size_t i = 0; i < count; i++)
        if (cases[i].solver == solver)
            return true;
    return false;
}

static void add_instance(const char *line) {
    const otb_instance *instance = test_generate(line, CONFORMANCE_SEED);
    const size_t first = count;
    const otb_solver *solver;
    for (size_t s = 0; (solver = otb_solver_at(s)); s++) {
        if (!otb_problem_takes(instance->problem, solver))
            continue;
        conformance_case entry = {.line = line,
                                  .instance = instance,
                                  .solver = solver,
                                  .name = otb_format(&test_pool, "%s on %s", solver->name, line),
                                  .options = {.size = sizeof(otb_options), .threads = 1, .seed = 5},
                                  .first_for_solver = !seen(solver),
                                  .first_for_instance = count == first};
        otb_solution *solution;
        const otb_status status =
            otb_solve_with(instance, solver, &entry.options, &solution, &test_error);
        if (status == OTB_UNSUPPORTED || status == OTB_TOO_LARGE)
            continue;
        assert_that(status == OTB_OK, "%s: %s", entry.name, test_error.message);
        entry.solution = otb_pool_adopt_solution(&test_pool, solution);
        assert_true(OTB_RESERVE(&test_pool, cases, capacity, count + 2, conformance_case));
        cases[count++] = entry;
        cases[count] = (conformance_case){0};
    }
    assert_that(count > first, "no solver takes %s", line);
}

const conformance_case *conformance_cases(void) {
    if (cases)
        return cases;
    const otb_family *family;
    for (size_t f = 0; (family = otb_family_at(f)); f++) {
        const char *line =
            otb_format(&test_pool, "%s %s", family->name, family->tiny ? family->tiny : "");
        add_instance(line);
        if (otb_param_find(family->params, "reg", 3))
            add_instance(otb_format(&test_pool, "%s reg=0.5", line));
    }
    return cases;
}

const otb_report *conformance_solve(const conformance_case *entry, const otb_instance *instance,
                                    const otb_options *options) {
    otb_solution *solution;
    assert_that(otb_solve_with(instance, entry->solver, options, &solution, &test_error) == OTB_OK,
                "%s: %s", entry->name, test_error.message);
    return &otb_pool_adopt_solution(&test_pool, solution)->report;
}
