/* The descriptor of "ot", and its instances in files. */
#include "core/formats/json.h"
#include "core/formats/write.h"
#include "core/problems/ot/answer.h"

#include <math.h>

enum { METRIC, REG, TOL, COST, ABSENT };

static const otb_param params[] = {
    OTB_OT_PARAMS("sqeuclidean"),
    {"cost", OTB_PARAM_TEXT, NULL, "a cost matrix; the inputs are then two vectors of weights",
     NULL, 0, 0},
    OTB_CHOICE_PARAM("absent", "zero|forbidden", "the pairs that a sparse cost matrix leaves out"),
    OTB_CHOICE_PARAM("as", "points|grid|table|triplets",
                     "a measure has a row for each point, or is a density on a grid; a cost has a "
                     "cell for each entry, or rows of row,column,value"),
    OTB_TABLE_PARAMS("the columns of coordinates, or of the cost"),
    OTB_MASS_PARAM,
    OTB_INVERT_PARAM,
    OTB_MATCH_PARAM,
    OTB_MIRROR_PARAM,
    {0},
};

/* A table of distances may leave out its diagonal without a doubt. */
static bool lacks_pairs(const otb_sparse *cost) {
    size_t apart = 0;
    for (size_t i = 0; i < cost->rows; i++)
        for (size_t at = cost->start[i]; at < cost->start[i + 1]; at++)
            apart += cost->rows != cost->cols || cost->col[at] != i;
    return apart < cost->rows * (cost->cols - (cost->rows == cost->cols));
}

static otb_status read_explicit(otb_instance *instance, const char *const *paths,
                                const otb_setting *settings, otb_reading *reading,
                                otb_error *error) {
    otb_ot_data *data = instance->data;
    const char *cost_path = settings[COST].text;
    otb_matrix cost;
    otb_weights weights[2];
    OTB_TRY(otb_read_weighted_matrix(&instance->pool, cost_path, paths, OTB_ALLOW_PLUS_INFINITY,
                                     &cost, weights, reading, error));
    data->source = (otb_measure){.count = weights[0].count, .mass = weights[0].mass};
    data->target = (otb_measure){.count = weights[1].count, .mass = weights[1].mass};
    if (otb_matrix_rows(&cost) != weights[0].count || otb_matrix_cols(&cost) != weights[1].count)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s is %zu x %zu, but the weights in %s and %s need %zu x %zu", cost_path,
                        otb_matrix_rows(&cost), otb_matrix_cols(&cost), paths[0], paths[1],
                        weights[0].count, weights[1].count);
    if (!settings[ABSENT].present && cost.is_sparse && lacks_pairs(&cost.sparse))
        otb_warn(reading->notes,
                 "%s leaves pairs out, which are read as costing 0, but may be forbidden; give "
                 "--absent zero or --absent forbidden",
                 cost_path);
    if (settings[ABSENT].present && !cost.is_sparse)
        otb_warn(reading->notes, "--absent has no effect on a dense cost; leave it out");
    if (settings[METRIC].text != params[METRIC].fallback)
        otb_warn(reading->notes, "--metric has no effect beside --cost; leave it out");
    const double absent = settings[ABSENT].choice == 1 ? (double)INFINITY : 0;
    OTB_TRY(otb_matrix_densify(&instance->pool, cost_path, &cost, absent, error));
    data->cost = cost.dense.values;
    return otb_error_context(error, otb_ot_finish(instance, error), "%s", cost_path);
}

static otb_status read_measures(otb_instance *instance, const char *const *paths,
                                const otb_setting *settings, otb_reading *reading,
                                otb_error *error) {
    otb_ot_data *data = instance->data;
    otb_measure measures[2];
    OTB_TRY(otb_read_measures(&instance->pool, paths, 2, measures, reading, error));
    data->source = measures[0];
    data->target = measures[1];
    if (settings[ABSENT].present)
        otb_warn(reading->notes, "--absent has no effect without --cost; leave it out");
    return otb_error_context(error, otb_ot_finish(instance, error), "%s and %s", paths[0],
                             paths[1]);
}

static otb_status read_instance(otb_instance *instance, const char *const *paths, size_t count,
                                const otb_setting *settings, otb_error *error) {
    (void)count;
    otb_reading reading = otb_reading_of(params, settings, &instance->notes);
    otb_ot_configure(instance->data, settings + METRIC);
    OTB_TRY(settings[COST].present ? read_explicit(instance, paths, settings, &reading, error)
                                   : read_measures(instance, paths, settings, &reading, error));
    return otb_reading_finish(&reading, error);
}

static void add_option(otb_pool *pool, otb_words *arguments, const char *name, const char *value) {
    otb_words_add(pool, arguments, name);
    otb_words_add(pool, arguments, otb_format(pool, "%s", value));
}

static otb_status write_cost(const otb_ot_data *data, const char *path, otb_error *error) {
    const size_t shape[] = {data->source.count, data->target.count};
    return otb_write_npy(path, OTB_NPY_F64, data->cost, shape, 2, error);
}

static otb_status write_instance(const void *data, const char *path, otb_words *arguments,
                                 otb_pool *pool, otb_error *error) {
    const otb_ot_data *ot = data;
    const otb_measure *measures[] = {&ot->source, &ot->target};
    const char *files[] = {otb_format(pool, "%s/source.csv", path),
                           otb_format(pool, "%s/target.csv", path)};
    const char *cost_file = otb_format(pool, "%s/cost.npy", path);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_make_folder(path, error));
    for (size_t k = 0; k < 2; k++) {
        OTB_TRY(ot->cost ? otb_write_vector(files[k], measures[k]->mass, measures[k]->count, error)
                         : otb_write_measure(files[k], measures[k], error));
        otb_words_add(pool, arguments, files[k]);
    }
    if (ot->cost) {
        OTB_TRY(write_cost(ot, cost_file, error));
        add_option(pool, arguments, "--cost", cost_file);
    } else {
        add_option(pool, arguments, "--metric", otb_metric_describe(ot->metric).name);
    }
    if (ot->reg > 0) {
        add_option(pool, arguments, "--reg", otb_real_digits(ot->reg).chars);
        add_option(pool, arguments, "--tol", otb_real_digits(ot->tol).chars);
    }
    return otb_pool_status(pool, error);
}

static otb_status export_measure(const otb_measure *measure, const char *folder, const char *name,
                                 otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *mass = otb_format(&scratch, "%s/%s_mass.npy", folder, name);
    const char *points = otb_format(&scratch, "%s/%s_points.npy", folder, name);
    OTB_TRY(otb_pool_status(&scratch, error));
    const size_t shape[] = {measure->count, measure->dimension};
    OTB_TRY(otb_write_npy(mass, OTB_NPY_F64, measure->mass, shape, 1, error));
    return measure->points ? otb_write_npy(points, OTB_NPY_F64, measure->points, shape, 2, error)
                           : OTB_OK;
}

static otb_status export_arrays(const void *data, const char *folder, json_t *fields,
                                otb_error *error) {
    const otb_ot_data *ot = data;
    OTB_TRY(export_measure(&ot->source, folder, "source", error));
    OTB_TRY(export_measure(&ot->target, folder, "target", error));
    OTB_TRY(otb_json_set(fields, "reg", otb_json_real(ot->reg), error));
    OTB_TRY(otb_json_set(fields, "tol", otb_json_real(ot->tol), error));
    if (!ot->cost)
        return otb_json_set(fields, "metric", otb_json_string(otb_metric_describe(ot->metric).name),
                            error);
    OTB_SCOPED_POOL(scratch);
    const char *path = otb_format(&scratch, "%s/cost.npy", folder);
    OTB_TRY(otb_pool_status(&scratch, error));
    return write_cost(ot, path, error);
}

const otb_problem otb_ot_problem = {
    .name = "ot",
    .summary = "optimal transport between two measures, exact or entropic",
    .inputs = "MEASURE MEASURE",
    .example = "source.csv target.csv --metric euclidean",
    .min_inputs = 2,
    .max_inputs = 2,
    .params = params,
    .data_size = sizeof(otb_ot_data),
    .answer_size = sizeof(otb_ot_answer),
    .read = read_instance,
    .write = write_instance,
    .export_arrays = export_arrays,
    .check = otb_ot_check,
    .save_answer = otb_ot_save_answer,
    .load_answer = otb_ot_load_answer,
    .write_table = otb_ot_write_plan,
};
