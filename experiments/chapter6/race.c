#include "experiments/chapter6/race.h"

#include "core/problems/mot/mot.h"

#include <math.h>
#include <stdlib.h>

void otb_race_plan(otb_plan *plan, const otb_racer *entrants, const char *keys, const char *sizes,
                   double cutoff) {
    otb_plan_limits(plan, 4 * cutoff + 10, 4);
    for (const otb_racer *entrant = entrants; entrant->method; entrant++)
        otb_plan_add(plan, "%s method=%s cutoff=%g sizes=%s", keys, entrant->method, cutoff, sizes);
}

static otb_status run_one(otb_task *task, const otb_racer *entrant, const char *generator,
                          size_t size, bool *finished, otb_error *error) {
    otb_instance *instance = NULL;
    otb_solution *solution = NULL;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "%s%zu %s", generator, size,
                              entrant->family_settings ? entrant->family_settings : ""));
    otb_options options = otb_task_options(task);
    options.time_limit = otb_task_real(task, "cutoff");
    options.eps = entrant->eps;
    options.settings = entrant->settings;
    const otb_status status =
        otb_task_solve(task, instance, entrant->solver, &options, &solution, error);
    const bool refused = status == OTB_TOO_LARGE || status == OTB_UNSUPPORTED;
    if (status != OTB_OK && !refused)
        return status;
    *finished = !refused && solution->report.seconds < options.time_limit;
    otb_task_row(task);
    otb_task_put_real(task, "k", (double)((const otb_mot *)instance->data)->marginals.count);
    otb_task_put_text(task, "ending", *finished ? "finished" : refused ? "refused" : "cut");
    if (!refused)
        otb_task_put_report(task, &solution->report);
    return OTB_OK;
}

otb_status otb_race_run(otb_task *task, const otb_racer *entrants, const char *generator,
                        otb_error *error) {
    const otb_racer *entrant = entrants;
    while (entrant->method && !otb_task_is(task, "method", entrant->method))
        entrant++;
    if (!entrant->method)
        return OTB_FAIL(error, OTB_BAD_INPUT, "no method is called '%s'",
                        otb_task_text(task, "method"));
    bool finished = true;
    for (const char *at = otb_task_text(task, "sizes"); finished && *at;) {
        char *end = NULL;
        OTB_TRY(run_one(task, entrant, generator, strtoul(at, &end, 10), &finished, error));
        at = *end ? end + 1 : end;
    }
    return OTB_OK;
}

otb_rows otb_race_finished(otb_rows rows, const char *method) {
    return otb_rows_where(rows, "method=%s ending=finished status=optimal|converged", method);
}

double otb_race_reach(otb_rows rows, const char *method) {
    return otb_rows_summary(otb_race_finished(rows, method), "k", OTB_MAXIMUM);
}

double otb_race_cell(otb_rows rows, const char *method, double k, const char *column) {
    return otb_rows_summary(otb_rows_with_real(otb_race_finished(rows, method), "k", k), column,
                            OTB_MEAN);
}

/* A cross where the entrant stopped, tied to its last point by a faint line. */
static void draw_ending(otb_panel *panel, const otb_series *finished, otb_curve ending) {
    if (ending.count == 0)
        return;
    otb_panel_series(
        panel,
        &(otb_series){.colour = finished->colour, .mark = OTB_MARK_CROSSES, .curve = ending});
    if (finished->curve.count == 0)
        return;
    const size_t last = finished->curve.count - 1;
    const double x[] = {finished->curve.x[last], ending.x[0]};
    const double y[] = {finished->curve.y[last], ending.y[0]};
    otb_panel_series(panel, &(otb_series){.colour = finished->colour,
                                          .mark = OTB_MARK_LINE,
                                          .curve = {x, y, 2},
                                          .width = 0.4});
}

void otb_race_draw(otb_panel *panel, otb_rows rows, const otb_racer *entrants, const char *column) {
    for (const otb_racer *entrant = entrants; entrant->method; entrant++) {
        const otb_rows own = otb_rows_with_text(rows, "method", entrant->method);
        const otb_series series = {
            .label = entrant->label,
            .colour = entrant->solver,
            .curve = otb_rows_points(otb_race_finished(own, entrant->method), "k", column),
            .dash = entrant->dash};
        otb_panel_series(panel, &series);
        draw_ending(panel, &series,
                    otb_rows_points(otb_rows_where(own, "ending=cut"), "k", column));
        /* A refusal has no time of its own, so it is drawn at the cut-off. */
        if (otb_ends_with(column, "seconds"))
            draw_ending(panel, &series,
                        otb_rows_points(otb_rows_where(own, "ending=refused"), "k", "cutoff"));
    }
}
