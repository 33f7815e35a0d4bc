/* Has a 2-CNF formula a model with few true variables? A hidden model has w of them, and w disjoint
 * clauses of two plain variables show that none has fewer. So w = ones is a yes, and ones + 1 a no.
 * The other clauses are drawn from those that the hidden model satisfies. */
#include "generators/mot/hardness/families.h"

enum { K = OTB_HARD_OWN, DENSITY, ONES, CNF };

static const otb_param params[] = {
    OTB_HARD_PARAMS,
    [K] = {"k", OTB_PARAM_INTEGER, "12", "variables", NULL, 2, 10000},
    [DENSITY] = {"density", OTB_PARAM_REAL, "2", "random clauses for each variable", NULL, 0, 100},
    [ONES] = {"ones", OTB_PARAM_INTEGER, NULL,
              "the most true variables; if absent, (k - 1) / 3, or any number for a file", NULL, 0,
              1e6},
    [CNF] = {"cnf", OTB_PARAM_TEXT, NULL, "a DIMACS CNF file with clauses of 1 or 2 literals", NULL,
             0, 0},
    {0},
};

/* A literal of the variable in place `at` of the order. */
static int32_t literal_at(const uint32_t *order, size_t at, bool plain) {
    return (plain ? 1 : -1) * ((int32_t)order[at] + 1);
}

static otb_status draw_formula(otb_pool *pool, const otb_setting *settings, gsl_rng *rng,
                               otb_question *question, otb_error *error) {
    const size_t k = (size_t)settings[K].integer;
    const size_t hidden = question->size + (question->known == OTB_REPLY_NO);
    const size_t count = hidden + (size_t)(settings[DENSITY].real * (double)k);
    if (2 * hidden > k)
        return OTB_FAIL(error, OTB_BAD_INPUT, "to plant this answer with ones=%zu takes k >= %zu",
                        question->size, 2 * hidden);
    const uint32_t *order = otb_draw_order(pool, rng, k); /* the true variables come first */
    size_t *start = OTB_NEW(pool, count + 1, size_t);
    int32_t *literals = OTB_NEW(pool, 2 * count, int32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t c = 0; c < count; c++) {
        const size_t a = c < hidden ? c : gsl_rng_uniform_int(rng, k);
        const size_t b = c < hidden ? c + hidden : (a + 1 + gsl_rng_uniform_int(rng, k - 1)) % k;
        literals[2 * c] = literal_at(order, a, a < hidden);
        literals[2 * c + 1] = literal_at(order, b, c < hidden || gsl_ran_bernoulli(rng, 0.5));
        start[c + 1] = 2 * c + 2;
    }
    question->formula = (otb_cnf){k, count, start, literals};
    return OTB_OK;
}

otb_status otb_pose_two_sat(otb_pool *pool, const otb_setting *settings, gsl_rng *rng,
                            otb_reduction *reduction, otb_error *error) {
    otb_question *question = &reduction->question;
    const otb_setting *ones = &settings[ONES];
    question->kind = OTB_ASK_ASSIGNMENT;
    if (!settings[CNF].present) {
        question->size = (size_t)(ones->present ? ones->integer : (settings[K].integer - 1) / 3);
        return draw_formula(pool, settings, rng, question, error);
    }
    question->known = OTB_REPLY_UNKNOWN;
    OTB_TRY(otb_read_cnf(pool, settings[CNF].text, &question->formula, reduction->notes, error));
    question->size = ones->present ? (size_t)ones->integer : question->formula.variable_count;
    return OTB_OK;
}

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    return otb_hard_generate(otb_pose_two_sat, instance, settings, seed, error);
}

static otb_status write_source(const otb_instance *instance, const otb_setting *settings,
                               uint64_t seed, const char *path, otb_words *arguments,
                               otb_pool *pool, otb_error *error) {
    return otb_hard_write(otb_pose_two_sat, instance, settings, seed, path, arguments, pool, error);
}

const otb_family otb_two_sat_family = {
    .name = "two-sat",
    .problem = &otb_mot_problem,
    .summary = "2-SAT with few true variables, which needs the dual weights (section 5.7)",
    .params = params,
    .tiny = "k=2 ones=1",
    .generate = generate,
    .write = write_source,
};
