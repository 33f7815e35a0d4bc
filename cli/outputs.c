#include "cli/outputs.h"

#include "cli/plot.h"
#include "core/formats/cell.h"
#include "core/formats/write.h"
#include "otbench/ot.h"
#include "otbench/scale.h"

#include <string.h>

/* Sets of otb_named_format. An instance with none is a folder. Any solution may also be JSON. */
typedef struct formats {
    const char *problem;
    unsigned instance, solution;
} formats;

static formats formats_of(const otb_problem *problem) {
    enum { TABLE = OTB_NAMED_TABLE, MATRIX = OTB_NAMED_MATRIX };
    static const formats known[] = {
        {"ot", 0, TABLE | MATRIX},
        {"scale", 0, TABLE | MATRIX},
        {"balance", TABLE | MATRIX, TABLE | OTB_NAMED_NPY},
        {"mmc", TABLE | OTB_NAMED_DIMACS | OTB_NAMED_MARKET, TABLE},
        {"reliability", TABLE, TABLE},
        {"risk", TABLE, TABLE},
        {"barycenter", 0, TABLE | OTB_NAMED_NPY | OTB_NAMED_NPZ | OTB_NAMED_PICTURE}};
    for (size_t i = 0; i < OTB_COUNT(known); i++)
        if (strcmp(known[i].problem, problem->name) == 0)
            return known[i];
    return (formats){problem->name, OTB_NAMED_JSON, problem->write_table ? TABLE : 0};
}

static bool is_json(otb_named_format format) {
    return format == OTB_NAMED_NOTHING || format == OTB_NAMED_JSON;
}

/* Before any work is done, a path that cannot be written is a fault of usage. */
otb_status cli_check_writable(const char *path, otb_error *error) {
    const otb_status status = otb_output_check(path, error);
    return status == OTB_IO_ERROR ? OTB_BAD_INPUT : status;
}

otb_status cli_check_instance_name(const otb_problem *problem, const char *path, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *what = otb_format(&scratch, "an instance of %s", problem->name);
    const unsigned allowed = formats_of(problem).instance;
    return allowed ? otb_check_name(path, allowed, what, error)
                   : otb_check_folder_name(path, what, error);
}

otb_status cli_check_solution_name(const otb_problem *problem, const char *path, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *what = otb_format(&scratch, "a solution of %s", problem->name);
    OTB_TRY(otb_check_name(path, OTB_NAMED_JSON | formats_of(problem).solution, what, error));
    if (otb_format_of_name(path) == OTB_NAMED_PICTURE)
        OTB_TRY(cli_check_plot(problem, path, error));
    return cli_check_writable(path, error);
}

otb_status cli_check_solution_size(const otb_instance *instance, const otb_solver *solver,
                                   const char *path, otb_error *error) {
    const otb_named_format format = otb_format_of_name(path);
    const otb_ot_input *ot = otb_ot_get_input(instance);
    const otb_scale_input *scale = otb_scale_get_input(instance);
    const bool entropic =
        otb_starts_with(solver->name, "sinkhorn") || otb_starts_with(solver->name, "greenkhorn");
    if (is_json(format))
        return OTB_OK;
    if (ot && (format == OTB_NAMED_NPY || entropic))
        return otb_check_dense_size(path, ot->source_count, ot->target_count, error);
    if (scale && format == OTB_NAMED_NPY)
        return otb_check_dense_size(path, scale->rows, scale->cols, error);
    if (entropic && strcmp(solver->problem, "mot") == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "the dense plan of %s has no table of atoms; name a .json file",
                        solver->name);
    return OTB_OK;
}

otb_status cli_write_solution(const otb_instance *instance, const otb_solution *solution,
                              const char *path, otb_error *error) {
    const otb_named_format format = otb_format_of_name(path);
    /* An empty table says that there is no plan; a matrix of zeros would not. */
    if (!solution->report.verified ||
        (solution->report.outcome == OTB_INFEASIBLE && (format & OTB_NAMED_MATRIX))) {
        fprintf(stderr, "note: %s, so %s was not written\n",
                solution->report.verified ? "the instance is infeasible"
                                          : "there is no valid answer",
                path);
        return OTB_OK;
    }
    if (is_json(format))
        return otb_solution_write(instance, solution, path, error);
    if (format == OTB_NAMED_PICTURE)
        return cli_plot(instance, solution, path, error);
    return instance->problem->write_table(instance->data, solution->answer, path, error);
}
