#include "core/base/numeric.h"
#include "core/formats/json.h"
#include "core/formats/write.h"
#include "core/problems/risk/risk.h"

#include <string.h>

enum { DEGREE, RETURNS };
static const otb_param params[] = {
    [DEGREE] = {.name = "degree",
                .kind = OTB_PARAM_INTEGER,
                .min = 1,
                .max = OTB_LOWRANK_MAX_DEGREE,
                .help =
                    "fix the degree of the series in sinkhorn's plan (default: what eta needs)"},
    [RETURNS] = OTB_CHOICE_PARAM("returns", "ratio|net|percent",
                                 "whether a gain of 5% is written 1.05, 0.05 or 5"),
    OTB_TABLE_PARAMS("the columns of stocks, periods, returns and probabilities"),
    OTB_NAMES_PARAM,
    {0},
};

typedef enum return_form { RATIO, NET, PERCENT } return_form;

/* Ratios of prices lie about 1. If none reaches the first bound, or the mean passes the second, the
 * table is more likely in other terms. */
static const double least_likely_ratio = 0.5;
static const double greatest_likely_mean = 4;

enum { STOCK, PERIOD, RETURN, PROBABILITY, COLUMNS };
enum { MAX_FACTORS = 1 << 25 };

otb_status otb_risk_allocate(otb_pool *pool, otb_risk *risk, otb_error *error) {
    const otb_mot_marginals *marginals = &risk->mot.marginals;
    risk->stock = OTB_NEW(pool, marginals->count, size_t);
    risk->returns = OTB_NEW(pool, marginals->total, double);
    risk->stock_name = OTB_NEW(pool, marginals->count, const char *);
    risk->period_name = OTB_NEW(pool, marginals->count, const char *);
    return otb_pool_status(pool, error);
}

otb_status otb_risk_finish(otb_pool *pool, otb_risk *risk, size_t degree, otb_error *error) {
    const otb_mot_marginals *marginals = &risk->mot.marginals;
    const size_t count = otb_size_product(risk->stock_count, marginals->total);
    if (count > MAX_FACTORS)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "%zu stocks with %zu returns in all are too many; the worst case of a "
                        "portfolio is the sum over its stocks, so split the table",
                        risk->stock_count, marginals->total);
    double *factors = OTB_NEW(pool, count, double);
    OTB_TRY(otb_pool_status(pool, error));
    otb_fill(factors, count, 1);
    for (size_t i = 0; i < marginals->count; i++)
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
            factors[risk->stock[i] * marginals->total + e] = risk->returns[e];
    const otb_lowrank cost = {.rank = risk->stock_count, .factors = factors, .degree = degree};
    return otb_lowrank_attach(pool, &cost, &risk->mot, error);
}

/* The rows of a table, grouped by stock and period in order of first appearance. */
typedef struct grouping {
    otb_table table;
    size_t columns[COLUMNS];
    size_t count;
    size_t *group;        /* of each row */
    size_t *first, *size; /* of each group */
} grouping;

static const char *cell(const grouping *rows, size_t row, size_t column) {
    return otb_table_cell(&rows->table, row, rows->columns[column]);
}

static bool same(const grouping *rows, size_t a, size_t b, size_t column) {
    return strcmp(cell(rows, a, column), cell(rows, b, column)) == 0;
}

static otb_status group_rows(otb_pool *pool, grouping *rows, otb_error *error) {
    rows->group = OTB_NEW(pool, rows->table.rows, size_t);
    rows->first = OTB_NEW(pool, rows->table.rows, size_t);
    rows->size = OTB_NEW(pool, rows->table.rows, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t row = 0; row < rows->table.rows; row++) {
        size_t after = rows->count; /* searching backwards finds a run of rows at once */
        while (after > 0 && !(same(rows, row, rows->first[after - 1], PERIOD) &&
                              same(rows, row, rows->first[after - 1], STOCK)))
            after--;
        if (after == 0) {
            if (rows->count == OTB_MOT_MAX_MARGINALS)
                return OTB_ROW_FAIL(&rows->table, row, error,
                                    "there may be at most %d pairs of a stock and a period",
                                    OTB_MOT_MAX_MARGINALS);
            rows->first[rows->count] = row;
            after = ++rows->count;
        }
        rows->group[row] = after - 1;
        rows->size[after - 1]++;
    }
    return OTB_OK;
}

static otb_status read_numbers(otb_pool *pool, const grouping *rows, return_form form,
                               double *returns, double *mass, otb_error *error) {
    size_t *next = OTB_NEW(pool, rows->count, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t g = 1; g < rows->count; g++)
        next[g] = next[g - 1] + rows->size[g - 1];
    const otb_table *table = &rows->table;
    for (size_t row = 0; row < table->rows; row++) {
        const size_t e = next[rows->group[row]]++;
        OTB_TRY(otb_table_real(table, row, rows->columns[RETURN], &returns[e], error));
        OTB_TRY(otb_table_real(table, row, rows->columns[PROBABILITY], &mass[e], error));
        const double written = returns[e];
        returns[e] = form == RATIO ? written : 1 + written / (form == PERCENT ? 100 : 1);
        if (returns[e] < 0)
            return OTB_ROW_FAIL(table, row, error, "the return is %g; %s", written,
                                form == RATIO ? "give a ratio of prices, such as 0.95 for a loss "
                                                "of 5%, or --returns net or percent"
                                              : "a stock cannot lose more than its worth");
        if (mass[e] < 0)
            return OTB_ROW_FAIL(table, row, error, "the probability is %g; it cannot be negative",
                                mass[e]);
    }
    return OTB_OK;
}

static void doubt_ratios(const char *path, const double *returns, size_t count, otb_notes *notes) {
    double greatest = 0;
    for (size_t e = 0; e < count; e++)
        greatest = fmax(greatest, returns[e]);
    const double mean = otb_sum_array(returns, count) / (double)count;
    if (greatest < least_likely_ratio || mean > greatest_likely_mean)
        otb_warn(notes,
                 "%s: each return is read as a ratio of prices, where 1 is no change, but their "
                 "mean is %.3g; give --returns net, --returns percent or --returns ratio",
                 path, mean);
}

static void name_marginals(otb_pool *pool, const grouping *rows, otb_risk *risk) {
    for (size_t g = 0; g < rows->count; g++) {
        size_t earlier = 0;
        while (!same(rows, rows->first[earlier], rows->first[g], STOCK))
            earlier++;
        risk->stock[g] = earlier < g ? risk->stock[earlier] : risk->stock_count++;
        risk->stock_name[g] = otb_format(pool, "%s", cell(rows, rows->first[g], STOCK));
        risk->period_name[g] = otb_format(pool, "%s", cell(rows, rows->first[g], PERIOD));
    }
}

static otb_status read_portfolio(otb_instance *instance, const char *const *paths, size_t count,
                                 const otb_setting *settings, otb_error *error) {
    (void)count;
    OTB_SCOPED_POOL(scratch);
    static const char *const names[COLUMNS] = {OTB_STOCK_NAMES, OTB_PERIOD_NAMES, OTB_RETURN_NAMES,
                                               OTB_CHANCE_NAMES};
    otb_reading reading = otb_reading_of(params, settings, &instance->notes);
    otb_risk *risk = instance->data;
    otb_pool *pool = &instance->pool;
    grouping rows = {0};
    OTB_TRY(otb_read_table(&scratch, paths[0], &rows.table, &reading, error));
    OTB_TRY(otb_table_columns(&rows.table, names, COLUMNS, rows.columns, &reading, error));
    for (size_t column = STOCK; column <= PERIOD; column++)
        OTB_TRY(otb_table_settle_case(&rows.table, &rows.columns[column], 1, &reading, error));
    OTB_TRY(group_rows(&scratch, &rows, error));
    double *returns = OTB_NEW(&scratch, rows.table.rows, double);
    double *mass = OTB_NEW(&scratch, rows.table.rows, double);
    OTB_TRY(
        read_numbers(&scratch, &rows, (return_form)settings[RETURNS].choice, returns, mass, error));
    if (!settings[RETURNS].present)
        doubt_ratios(paths[0], returns, rows.table.rows, &instance->notes);
    for (size_t g = 0, e = 0; g < rows.count; e += rows.size[g++]) {
        const char *name =
            otb_format(&scratch, "%s: stock %s, period %s", paths[0],
                       cell(&rows, rows.first[g], STOCK), cell(&rows, rows.first[g], PERIOD));
        OTB_TRY(otb_normalise_masses(mass + e, rows.size[g], name, &instance->notes, error));
    }
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_mot_marginals_new(pool, rows.count, rows.size, mass, NULL, &risk->mot.marginals,
                                  error));
    OTB_TRY(otb_risk_allocate(pool, risk, error));
    memcpy(risk->returns, returns, rows.table.rows * sizeof *returns);
    name_marginals(pool, &rows, risk);
    otb_note_input(&instance->notes, "%s: %s of %s, in %s", paths[0],
                   otb_count_of(rows.table.rows, "return", "returns").chars,
                   otb_count_of(risk->stock_count, "stock", "stocks").chars,
                   otb_table_column_list(&scratch, &rows.table, rows.columns, COLUMNS));
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_reading_finish(&reading, error));
    const size_t degree = settings[DEGREE].present ? (size_t)settings[DEGREE].integer : 0;
    return otb_error_context(error, otb_risk_finish(pool, risk, degree, error), "%s", paths[0]);
}

/* A quoted CSV cell and its comma. */
static void add_cell(otb_text *text, const char *content) {
    otb_text_add_cell(text, content);
    otb_text_add(text, ",");
}

static otb_status write_portfolio(const void *data, const char *path, otb_words *arguments,
                                  otb_pool *pool, otb_error *error) {
    const otb_risk *risk = data;
    const otb_mot_marginals *marginals = &risk->mot.marginals;
    const size_t degree = ((const otb_lowrank *)risk->mot.cost)->degree;
    otb_text text = {.pool = pool};
    otb_text_add(&text, "stock,period,return,probability\n");
    for (size_t i = 0; i < marginals->count; i++)
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++) {
            add_cell(&text, risk->stock_name[i]);
            add_cell(&text, risk->period_name[i]);
            otb_text_add(&text, "%s,%s\n", otb_real_digits(risk->returns[e]).chars,
                         otb_real_digits(marginals->mass[e]).chars);
        }
    otb_words_add(pool, arguments, path);
    if (degree) {
        otb_words_add(pool, arguments, "--degree");
        otb_words_add(pool, arguments, otb_format(pool, "%zu", degree));
    }
    return otb_write_csv(path, &text, error);
}

static otb_status describe_portfolio(const void *data, const void *answer, json_t *fields,
                                     otb_error *error) {
    const otb_mot *mot = &((const otb_risk *)data)->mot;
    double independent = 0;
    OTB_TRY(otb_mot_describe(mot, answer, fields, error));
    OTB_TRY(mot->type->product_cost(mot, mot->marginals.mass, &independent, error));
    return otb_json_set(fields, "independent", otb_json_real(independent), error);
}

/* A row for each scenario: its returns, its final worth and its probability. */
static otb_status write_scenarios(const void *data, const void *answer, const char *path,
                                  otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_risk *risk = data;
    const otb_mot_marginals *marginals = &risk->mot.marginals;
    const otb_mot_answer *given = answer;
    if (given->implicit.eta != 0)
        return otb_mot_write_table(data, answer, path, error);
    otb_text text = {.pool = &scratch};
    for (size_t i = 0; i < marginals->count; i++)
        add_cell(&text, otb_format(&scratch, "%s:%s", risk->stock_name[i], risk->period_name[i]));
    otb_text_add(&text, "worth,probability\n");
    for (size_t a = 0; a < given->plan.count; a++) {
        const uint32_t *tuple = given->plan.tuples + a * marginals->count;
        for (size_t i = 0; i < marginals->count; i++)
            otb_text_add(&text, "%s,",
                         otb_real_digits(risk->returns[marginals->start[i] + tuple[i]]).chars);
        otb_text_add(&text, "%s,%s\n",
                     otb_real_digits(otb_lowrank_product(&risk->mot, tuple)).chars,
                     otb_real_digits(given->plan.mass[a]).chars);
    }
    return otb_write_csv(path, &text, error);
}

const otb_problem otb_risk_problem = {
    .name = "risk",
    .summary = "worst-case expected worth of stocks whose returns have known marginal laws",
    .inputs = "RETURNS.csv",
    .example = "returns.csv",
    .extends = "mot",
    .min_inputs = 1,
    .max_inputs = 1,
    .params = params,
    .data_size = sizeof(otb_risk),
    .answer_size = sizeof(otb_mot_answer),
    .read = read_portfolio,
    .write = write_portfolio,
    .export_arrays = otb_mot_export,
    .check = otb_mot_check,
    .save_answer = otb_mot_save_answer,
    .load_answer = otb_mot_load_answer,
    .describe = describe_portfolio,
    .write_table = write_scenarios,
};
