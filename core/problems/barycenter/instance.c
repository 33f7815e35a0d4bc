/* Making, reading and writing barycenter instances. */
#include "core/base/numeric.h"
#include "core/formats/json.h"
#include "core/formats/write.h"
#include "core/problems/barycenter/barycenter.h"

#include <string.h>
#include <unistd.h>

/* Squared distances, and sums of them, must stay finite. */
static const double max_coordinate = 1e100;

static otb_status check_input(const otb_measure *input, size_t dimension, otb_error *error) {
    if (input->count == 0 || input->dimension == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "it needs at least one point and one coordinate");
    if (input->dimension != dimension)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "its points have dimension %zu, but those of the first input have %zu",
                        input->dimension, dimension);
    for (size_t e = 0; e < input->count * dimension; e++)
        if (!(fabs(input->points[e]) <= max_coordinate))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "point %zu has the coordinate %g; expected one within 1e100 of 0",
                            e / dimension, input->points[e]);
    return OTB_OK;
}

static otb_status copy_shares(double *shares, const double *given, size_t count, const char *name,
                              otb_notes *notes, otb_error *error) {
    if (!given) {
        otb_fill(shares, count, 1 / (double)count);
        return OTB_OK;
    }
    memcpy(shares, given, count * sizeof *shares);
    return otb_normalise_masses(shares, count, name, notes, error);
}

otb_status otb_barycenter_fill(otb_instance *instance, const otb_measure *inputs, size_t count,
                               const double *weights, otb_error *error) {
    otb_pool *pool = &instance->pool;
    const size_t dimension = inputs[0].dimension;
    size_t *start = OTB_NEW(pool, count + 1, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < count; i++) {
        OTB_TRY(
            otb_error_context(error, check_input(&inputs[i], dimension, error), "input %zu", i));
        start[i + 1] = start[i] + inputs[i].count;
    }
    double *points = OTB_NEW(pool, otb_size_product(start[count], dimension), double);
    double *masses = OTB_NEW(pool, start[count], double);
    double *shares = OTB_NEW(pool, count, double);
    otb_measure *copies = OTB_COPY(pool, inputs, count, otb_measure);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < count; i++) {
        copies[i].points = points + start[i] * dimension;
        copies[i].mass = masses + start[i];
        memcpy(copies[i].points, inputs[i].points, inputs[i].count * dimension * sizeof *points);
        OTB_TRY(copy_shares(copies[i].mass, inputs[i].mass, inputs[i].count,
                            otb_format(pool, "input %zu", i), &instance->notes, error));
    }
    OTB_TRY(copy_shares(shares, weights, count, "weights", &instance->notes, error));
    *(otb_barycenter *)instance->data =
        (otb_barycenter){.count = count,
                         .dimension = dimension,
                         .inputs = copies,
                         .weights = shares,
                         .marginals = {count, start[count], start, masses},
                         .flat = {count, dimension, start, points, masses, shares}};
    return otb_pool_status(pool, error);
}

static otb_status parse_weights(otb_pool *pool, const char *list, size_t count, double **weights,
                                otb_error *error) {
    char *rest = OTB_COPY(pool, list, strlen(list) + 1, char);
    *weights = OTB_NEW(pool, count, double);
    OTB_TRY(otb_pool_status(pool, error));
    size_t given = 0;
    for (; rest; given++) {
        const char *word = strsep(&rest, ",");
        double weight;
        if (!otb_parse_real(word + strspn(word, " "), &weight) || !(weight >= 0) || isinf(weight))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "weights: '%s' should be a number, 0 or more, as in 0.25,0.75", word);
        if (given < count)
            (*weights)[given] = weight;
    }
    if (given != count)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "weights: expected one for each of the %zu inputs, but found %zu", count,
                        given);
    return OTB_OK;
}

enum { WEIGHTS };
static const otb_param params[] = {
    [WEIGHTS] = {.name = "weights",
                 .kind = OTB_PARAM_TEXT,
                 .help = "one weight for each input, as a,b,...; equal if absent"},
    OTB_CHOICE_PARAM("as", "points|grid", "a row for each point, or a density on a grid"),
    OTB_TABLE_PARAMS("the columns of coordinates"),
    OTB_MASS_PARAM,
    OTB_INVERT_PARAM,
    OTB_MATCH_PARAM,
    {0},
};

static otb_status read_inputs(otb_instance *instance, const char *const *paths, size_t count,
                              const otb_setting *settings, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double *weights = NULL;
    if (settings[WEIGHTS].present)
        OTB_TRY(parse_weights(&scratch, settings[WEIGHTS].text, count, &weights, error));
    otb_measure *inputs = OTB_NEW(&scratch, count, otb_measure);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_reading reading = otb_reading_of(params, settings, &instance->notes);
    OTB_TRY(otb_read_measures(&scratch, paths, count, inputs, &reading, error));
    OTB_TRY(otb_reading_finish(&reading, error));
    for (size_t i = 0; i < count; i++) {
        const otb_status status = check_input(&inputs[i], inputs[0].dimension, error);
        OTB_TRY(otb_error_context(error, status, "%s", paths[i]));
    }
    return otb_barycenter_fill(instance, inputs, count, weights, error);
}

/* The numbers have one width, so that a glob lists the files in order. */
static const char *input_path(otb_pool *pool, const char *folder, size_t count, size_t i) {
    int width = 1;
    for (size_t last = count - 1; last >= 10; last /= 10)
        width++;
    return otb_format(pool, "%s/%0*zu.csv", folder, width, i);
}

/* Measures of another instance that these would not overwrite would join them in a glob. */
static otb_status refuse_leftovers(const char *folder, size_t count, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *first = input_path(&scratch, folder, count, 0);
    const char *suspects[] = {
        input_path(&scratch, folder, count, count), input_path(&scratch, folder, 1, 0),
        input_path(&scratch, folder, 100, 0), input_path(&scratch, folder, 1000, 0),
        input_path(&scratch, folder, 10000, 0)};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t s = 0; s < OTB_COUNT(suspects); s++)
        if (strcmp(suspects[s], first) != 0 && access(suspects[s], F_OK) == 0)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "%s is left from another instance; empty the folder or name a new one",
                            suspects[s]);
    return OTB_OK;
}

static otb_status write_inputs(const void *data, const char *path, otb_words *arguments,
                               otb_pool *pool, otb_error *error) {
    const otb_barycenter *problem = data;
    otb_text weights = {.pool = pool};
    bool equal = true;
    OTB_TRY(refuse_leftovers(path, problem->count, error));
    OTB_TRY(otb_make_folder(path, error));
    for (size_t i = 0; i < problem->count; i++) {
        const char *file = input_path(pool, path, problem->count, i);
        OTB_TRY(otb_pool_status(pool, error));
        OTB_TRY(otb_write_measure(file, &problem->inputs[i], error));
        otb_words_add(pool, arguments, file);
        otb_text_add(&weights, "%s%s", i ? "," : "", otb_real_digits(problem->weights[i]).chars);
        equal = equal && problem->weights[i] == problem->weights[0];
    }
    if (!equal) {
        otb_words_add(pool, arguments, "--weights");
        otb_words_add(pool, arguments, otb_text_string(&weights));
    }
    return otb_pool_status(pool, error);
}

static otb_status export_arrays(const void *data, const char *folder, json_t *fields,
                                otb_error *error) {
    const otb_barycenter *problem = data;
    OTB_SCOPED_POOL(scratch);
    for (size_t i = 0; i < problem->count; i++) {
        const otb_measure *input = &problem->inputs[i];
        const size_t shape[] = {input->count, input->dimension};
        const char *points = otb_format(&scratch, "%s/points%zu.npy", folder, i);
        const char *masses = otb_format(&scratch, "%s/masses%zu.npy", folder, i);
        OTB_TRY(otb_pool_status(&scratch, error));
        OTB_TRY(otb_write_npy(points, OTB_NPY_F64, input->points, shape, 2, error));
        OTB_TRY(otb_write_npy(masses, OTB_NPY_F64, input->mass, shape, 1, error));
    }
    const char *weights = otb_format(&scratch, "%s/weights.npy", folder);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_write_npy(weights, OTB_NPY_F64, problem->weights, &problem->count, 1, error));
    OTB_TRY(otb_json_set(fields, "count", json_integer((json_int_t)problem->count), error));
    return otb_json_set(fields, "dimension", json_integer((json_int_t)problem->dimension), error);
}

static otb_status describe(const void *data, const void *answer, json_t *fields, otb_error *error) {
    (void)data;
    const otb_barycenter_answer *found = answer;
    return otb_json_set(fields, "atoms", json_integer((json_int_t)found->atoms.count), error);
}

static otb_status write_atoms(const void *data, const void *answer, const char *path,
                              otb_error *error) {
    (void)data;
    return otb_write_measure(path, &((const otb_barycenter_answer *)answer)->atoms, error);
}

const otb_problem otb_barycenter_problem = {
    .name = "barycenter",
    .summary = "the Wasserstein barycenter of several measures",
    .inputs = "MEASURE...",
    .example = "a.csv b.csv c.csv --weights 0.5,0.25,0.25 --out barycenter.csv",
    .min_inputs = 1,
    .max_inputs = SIZE_MAX,
    .params = params,
    .data_size = sizeof(otb_barycenter),
    .answer_size = sizeof(otb_barycenter_answer),
    .read = read_inputs,
    .write = write_inputs,
    .export_arrays = export_arrays,
    .check = otb_barycenter_check,
    .save_answer = otb_barycenter_save_answer,
    .load_answer = otb_barycenter_load_answer,
    .describe = describe,
    .write_table = write_atoms,
};
