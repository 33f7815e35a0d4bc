#include "cli/plot.h"

#include "drawing/measures.h"
#include "drawing/model.h"

#include <stdio.h>

otb_status cli_check_plot(const otb_problem *problem, const char *path, otb_error *error) {
    if (problem != &otb_barycenter_problem)
        return OTB_FAIL(error, OTB_BAD_INPUT, "--plot draws barycenters; %s has no picture",
                        problem->name);
    if (!otb_picture_format(path))
        return OTB_FAIL(error, OTB_BAD_INPUT, "--plot %s: the name must end in .png, .svg or .pdf",
                        path);
    return OTB_OK;
}

otb_status cli_plot(const otb_instance *instance, const otb_solution *solution, const char *path,
                    otb_error *error) {
    if (!solution->report.verified) {
        fprintf(stderr, "note: there is no valid answer, so %s was not drawn\n", path);
        return OTB_OK;
    }
    OTB_SCOPED_POOL(scratch);
    otb_figure figure = {.pool = &scratch};
    const otb_barycenter_answer *answer = solution->answer;
    const char *title =
        otb_format(&scratch, "Barycenter: %zu atom%s, cost %.6g", answer->atoms.count,
                   answer->atoms.count == 1 ? "" : "s", solution->report.value);
    OTB_TRY(otb_draw_barycenter(&scratch, &figure, instance->data, &answer->atoms, title, error));
    return otb_figure_save(&figure, path, error);
}
