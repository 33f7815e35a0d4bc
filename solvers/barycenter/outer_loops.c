/* The algorithms of section 7.4: an outer loop of Chapter 6, with the oracle that intersects power
 * diagrams. The ellipsoid method is the one that Theorem 7.1.4 proves polynomial, and column
 * generation is the one that section 7.4.3 runs. Both are exact and end on a vertex. MWU is within
 * eps. Each iteration costs k convex hulls and a pass over the O((nk)^d) cells. */
#include "solvers/barycenter/polish.h"
#include "solvers/barycenter/power_diagram.h"
#include "solvers/barycenter/power_oracle.h"
#include "solvers/barycenter/solvers.h"
#include "solvers/mot/loops.h"

/* A loop works in reduced units, on a run of its own. The solver's run hears of each step. */
typedef struct relay {
    const otb_reduced *reduced;
    otb_run *run;
    otb_run inner;
} relay;

static void translate(const relay *r, const otb_progress *inner) {
    otb_progress *progress = &r->run->progress;
    progress->value = otb_reduced_to_problem(r->reduced, inner->value);
    progress->lower_bound = otb_reduced_to_problem(r->reduced, inner->lower_bound);
    progress->upper_bound = otb_reduced_to_problem(r->reduced, inner->upper_bound);
    progress->error = r->reduced->unit * inner->error;
    progress->work = inner->work;
}

static bool pass_on(const otb_progress *inner, void *context) {
    const relay *r = context;
    translate(r, inner);
    return otb_run_step(r->run, 0);
}

static otb_status solve_with(otb_mot_loop loop, const otb_instance *instance, otb_run *run,
                             otb_solution *solution, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_reduced reduced;
    OTB_TRY(otb_reduce(&scratch, instance->data, 0, &reduced, error));
    relay r = {&reduced, run, otb_run_nested(run)};
    r.inner.options.eps /= reduced.unit;
    r.inner.options.progress = pass_on;
    r.inner.options.context = &r;
    otb_mot_oracle oracle;
    OTB_TRY(otb_power_oracle_open(&scratch, &reduced, &r.inner, &oracle, error));
    otb_mot_answer found = {0};
    const otb_mot_job job = {.oracle = &oracle,
                             .run = &r.inner,
                             .pool = &scratch,
                             .answer = &found,
                             .origin = -reduced.base / reduced.unit};
    OTB_TRY(otb_mot_run(loop, &job, error));
    translate(&r, &r.inner.progress);
    if (run->stop == OTB_STOP_NONE || r.inner.stop == OTB_STOP_NONE)
        run->stop = r.inner.stop;
    otb_columns plan = otb_columns_new(&scratch, &reduced.oracle);
    OTB_TRY(otb_columns_add_plan(&plan, &found.plan, error));
    otb_restate_duals(&reduced, true, found.duals);
    if (loop != otb_mot_mwu)
        OTB_TRY(otb_barycenter_polish(&reduced, r.inner.progress.error, &plan, found.duals, run,
                                      solution, error));
    return otb_reduced_answer(&reduced, &plan, found.duals, run, solution, error);
}

static otb_status accepts(const otb_instance *instance, otb_error *error) {
    const otb_barycenter *problem = instance->data;
    if (problem->dimension <= OTB_POWER_AXES)
        return OTB_OK;
    return OTB_FAIL(error, OTB_UNSUPPORTED, "power diagrams take up to %d dimensions, not %zu",
                    OTB_POWER_AXES, problem->dimension);
}

static otb_status solve_colgen(const otb_instance *instance, otb_run *run, otb_solution *solution,
                               otb_error *error) {
    return solve_with(otb_mot_colgen, instance, run, solution, error);
}

static otb_status solve_ellipsoid(const otb_instance *instance, otb_run *run,
                                  otb_solution *solution, otb_error *error) {
    return solve_with(otb_mot_ellipsoid, instance, run, solution, error);
}

static otb_status solve_mwu(const otb_instance *instance, otb_run *run, otb_solution *solution,
                            otb_error *error) {
    return solve_with(otb_mot_mwu, instance, run, solution, error);
}

const otb_solver otb_barycenter_colgen_solver = {
    .size = sizeof(otb_solver),
    .name = "colgen",
    .problem = "barycenter",
    .summary = "column generation with the power-diagram oracle (section 7.4.3)",
    .kind = OTB_SOLVER_THESIS,
    .work_unit = "pivots",
    .accepts = accepts,
    .solve = solve_colgen,
};

const otb_solver otb_barycenter_ellipsoid_solver = {
    .size = sizeof(otb_solver),
    .name = "ellipsoid",
    .problem = "barycenter",
    .summary = "the ellipsoid method with the power-diagram oracle (Theorem 7.1.4); tiny inputs",
    .kind = OTB_SOLVER_THESIS,
    .work_unit = "oracle calls",
    .accepts = accepts,
    .solve = solve_ellipsoid,
};

const otb_solver otb_barycenter_mwu_solver = {
    .size = sizeof(otb_solver),
    .name = "mwu",
    .problem = "barycenter",
    .summary = "multiplicative weights (Algorithm 6.2) with the power-diagram oracle",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = 0.05,
    .work_unit = "oracle calls",
    .accepts = accepts,
    .solve = solve_mwu,
};
