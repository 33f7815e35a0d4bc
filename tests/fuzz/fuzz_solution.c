/* Solution files and the checkers behind them, on a tiny instance of every family. Whatever is
 * accepted must have bounds that agree with the default solver's. */
#include "catalog/catalog.h"
#include "core/formats/json.h"
#include "core/solve/solution_file.h"
#include "tests/fuzz/fuzz.h"

enum { MAX_FAMILIES = 64 };
static otb_instance *instances[MAX_FAMILIES];
static otb_solution *optima[MAX_FAMILIES];
static size_t count;

/* With $FUZZ_SEEDS set, it writes every solver's solution into the current folder. */
static void write_seeds(const otb_instance *instance) {
    const otb_solver *solver;
    for (size_t s = 0; getenv("FUZZ_SEEDS") && (solver = otb_solver_at(s)); s++) {
        otb_solution *solution;
        char name[64];
        snprintf(name, sizeof name, "seed-%zu-%zu", count, s);
        if (otb_solve_with(instance, solver, NULL, &solution, NULL) == OTB_OK)
            otb_solution_write(instance, solution, name, NULL);
        otb_solution_free(solution);
    }
}

static void prepare(void) {
    for (const otb_family *family; count < MAX_FAMILIES && (family = otb_family_at(count));
         count++) {
        OTB_SCOPED_POOL(pool);
        REQUIRE(otb_generate(otb_format(&pool, "%s %s", family->name, family->tiny), 1,
                             &instances[count], NULL) == OTB_OK);
        REQUIRE(otb_solve(instances[count], NULL, NULL, &optima[count], NULL) == OTB_OK);
        write_seeds(instances[count]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (count == 0)
        prepare();
    OTB_SCOPED_POOL(pool);
    const char *path = fuzz_file(data, size);
    json_t *root;
    if (otb_json_read(&pool, path, &root, NULL) != OTB_OK)
        return 0;
    const char *problem = json_string_value(json_object_get(root, "problem"));
    for (size_t i = 0; problem && i < count; i++) {
        if (strcmp(problem, instances[i]->problem->name) != 0)
            continue;
        otb_solution *solution;
        otb_error error;
        if (!fuzz_accepted(otb_solution_verify(&pool, instances[i], path, &solution, &error),
                           &error, path) ||
            !solution->report.verified)
            continue;
        const otb_report *found = &solution->report;
        const otb_report *truth = &optima[i]->report;
        REQUIRE(!(found->lower_bound > truth->upper_bound + 1e-8 * truth->scale));
        REQUIRE(!(found->upper_bound < truth->lower_bound - 1e-8 * truth->scale));
        REQUIRE((found->outcome == OTB_INFEASIBLE) == (truth->outcome == OTB_INFEASIBLE));
    }
    return 0;
}
