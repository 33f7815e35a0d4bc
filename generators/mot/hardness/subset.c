/* Do some k of n points cost at most a threshold? For random points the threshold is set just above
 * or just below the least cost, which is found by trying every subset. */
#include "core/formats/json.h"
#include "generators/mot/hardness/families.h"

#include <math.h>

enum { N = OTB_HARD_OWN, K, COST, GRAPH };
enum { PLAIN, VARIANT }; /* the choices of "cost" */
enum { MAX_ENTRY = 3, MAX_DRAWS = 100, MAX_VERTICES = 64 };

/* The threshold lies this share of the least cost away from it. */
static const double margin_share = 0.02;

static const otb_param determinant_params[] = {
    OTB_HARD_PARAMS,
    [N] = {"n", OTB_PARAM_INTEGER, "8", "vectors", NULL, 2, 1000},
    [K] = {"k", OTB_PARAM_INTEGER, "3", "their dimension; with a graph, the number of cycles", NULL,
           1, 20},
    [COST] = {"cost", OTB_PARAM_CHOICE, "determinant", "(5.5) or (5.6)",
              "determinant|log-determinant", 0, 0},
    [GRAPH] = {"graph", OTB_PARAM_TEXT, NULL, "a graph file: has it k disjoint odd cycles?", NULL,
               0, 0},
    OTB_GRAPH_PARAMS,
    {0},
};

static const otb_param coulomb_params[] = {
    OTB_HARD_PARAMS,
    [N] = {"n", OTB_PARAM_INTEGER, "8", "sites", NULL, 2, 1000},
    [K] = {"k", OTB_PARAM_INTEGER, "4", "particles", NULL, 2, 20},
    [COST] = {"cost", OTB_PARAM_CHOICE, "coulomb", "(5.7) or (5.8)", "coulomb|coulomb-buckingham",
              0, 0},
    {0},
};

/* Makes the question's cost from its JSON form, which it takes over, and n points. */
static otb_status set_points(otb_pool *pool, json_t *cost, const double *points, size_t n,
                             size_t dimension, otb_question *question, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    json_t *root = otb_json_adopt(&scratch, json_pack("{so}", "cost", cost));
    OTB_TRY(otb_pool_status(&scratch, error));
    json_t *rows = json_array();
    OTB_TRY(otb_json_set(cost, "points", rows, error));
    for (size_t j = 0; j < n; j++)
        if (json_array_append_new(rows, otb_json_reals(points + j * dimension, dimension)) != 0)
            return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    otb_mot_marginals uniform;
    OTB_TRY(otb_equal_marginals(&scratch, question->size, n, &uniform, error));
    OTB_TRY(otb_json_set(root, "marginals", otb_mot_flat_to_json(&uniform, uniform.mass), error));
    question->points = (otb_mot){0};
    return otb_mot_from_json(pool, root, NULL, &question->points, error);
}

static void set_threshold(otb_question *question, double least) {
    question->margin = margin_share * fmax(fabs(least), 1);
    question->threshold = least + (question->known == OTB_REPLY_YES ? 1 : -1) * question->margin;
}

static otb_status begin_subset(const otb_setting *settings, otb_question *question,
                               otb_error *error) {
    question->kind = OTB_ASK_SUBSET;
    question->size = (size_t)settings[K].integer;
    if (settings[K].integer > settings[N].integer)
        return OTB_FAIL(error, OTB_BAD_INPUT, "k is %zu; it may be at most n", question->size);
    return OTB_OK;
}

static json_t *determinant_type(const otb_setting *settings) {
    return json_pack("{ss}", "type",
                     settings[COST].choice == PLAIN ? "determinant" : "log-determinant");
}

/* The vectors are e_u + e_v for the edges, in the file's order, and then e_v for the vertices. The
 * determinant of a basis is 2 to the number of its cycles, which are odd and disjoint; and any such
 * cycles extend to a basis. */
static otb_status pose_odd_cycles(otb_pool *pool, const otb_setting *settings, otb_notes *notes,
                                  otb_question *question, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_graph graph;
    otb_reading reading = otb_reading_of(determinant_params, settings, notes);
    OTB_TRY(otb_read_graph(&scratch, settings[GRAPH].text, &graph, &reading, error));
    OTB_TRY(otb_reading_finish(&reading, error));
    const size_t d = graph.vertex_count, n = graph.arc_count + d;
    if (d == 0 || d > MAX_VERTICES || graph.arc_count > d * d)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s has %zu vertices and %zu edges; expected a simple graph on 1 to %d",
                        settings[GRAPH].text, d, graph.arc_count, MAX_VERTICES);
    double *points = OTB_NEW(&scratch, n * d, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < graph.arc_count; e++)
        points[e * d + graph.tail[e]] = points[e * d + graph.head[e]] = 1;
    for (size_t v = 0; v < d; v++)
        points[(graph.arc_count + v) * d + v] = 1;
    const double volume = ldexp(0.75, (int)settings[K].integer);
    *question = (otb_question){.kind = OTB_ASK_SUBSET,
                               .known = OTB_REPLY_UNKNOWN,
                               .size = d,
                               .threshold = settings[COST].choice == PLAIN ? -volume : -log(volume),
                               .margin = 0.25};
    return set_points(pool, determinant_type(settings), points, n, d, question, error);
}

otb_status otb_pose_determinant(otb_pool *pool, const otb_setting *settings, gsl_rng *rng,
                                otb_reduction *reduction, otb_error *error) {
    otb_question *question = &reduction->question;
    if (settings[GRAPH].present)
        return pose_odd_cycles(pool, settings, reduction->notes, question, error);
    OTB_TRY(begin_subset(settings, question, error));
    const size_t n = (size_t)settings[N].integer, k = question->size;
    double *points = OTB_NEW(pool, n * k, double), least = 0;
    OTB_TRY(otb_pool_status(pool, error));
    /* The threshold must lie below 0, the cost of a tuple that repeats a point. */
    for (size_t draw = 0; least > -0.5; draw++) {
        if (draw == MAX_DRAWS)
            return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "every draw was singular; raise n");
        for (size_t e = 0; e < n * k; e++)
            points[e] = (double)gsl_rng_uniform_int(rng, 2 * MAX_ENTRY + 1) - MAX_ENTRY;
        OTB_TRY(set_points(pool, determinant_type(settings), points, n, k, question, error));
        OTB_TRY(otb_least_subset(&question->points, &least, error));
    }
    set_threshold(question, least);
    return OTB_OK;
}

/* Sites are at least 1 apart, and M is as large as Proposition 5.6.4 asks: so the least tuple is a
 * subset, and a neutral one. */
static json_t *potential_type(const otb_setting *settings, const double *charges) {
    static const double like[] = {1, 1, 0.25}, unlike[] = {2, 1.5, 0.25};
    const double k = (double)settings[K].integer;
    if (settings[COST].choice == PLAIN)
        return json_pack("{ss sf}", "type", "coulomb", "penalty", k * k);
    return json_pack("{ss sf so so so}", "type", "coulomb-buckingham", "penalty",
                     2 * k * k * (2 + like[0] + unlike[0] + like[2] + unlike[2]), "like",
                     otb_json_reals(like, 3), "unlike", otb_json_reals(unlike, 3), "charges",
                     otb_json_reals(charges, (size_t)settings[N].integer));
}

otb_status otb_pose_coulomb(otb_pool *pool, const otb_setting *settings, gsl_rng *rng,
                            otb_reduction *reduction, otb_error *error) {
    otb_question *question = &reduction->question;
    OTB_TRY(begin_subset(settings, question, error));
    if (settings[COST].choice == VARIANT && question->size % 2 != 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "k must be even, or no tuple of ions is neutral");
    const size_t n = (size_t)settings[N].integer, side = (size_t)cbrt((double)n) + 1;
    const uint32_t *cells = otb_draw_order(pool, rng, side * side * side);
    double *points = OTB_NEW(pool, 3 * n, double), *charges = OTB_NEW(pool, n, double), least;
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t j = 0; j < n; j++) {
        charges[j] = j % 2 ? -1 : 1;
        for (size_t a = 0, cell = cells[j]; a < 3; a++, cell /= side)
            points[3 * j + a] = 1.5 * (double)(cell % side) + gsl_ran_flat(rng, 0, 0.5);
    }
    OTB_TRY(set_points(pool, potential_type(settings, charges), points, n, 3, question, error));
    OTB_TRY(otb_least_subset(&question->points, &least, error));
    set_threshold(question, least);
    return OTB_OK;
}

static otb_status generate_determinant(otb_instance *instance, const otb_setting *settings,
                                       uint64_t seed, otb_error *error) {
    return otb_hard_generate(otb_pose_determinant, instance, settings, seed, error);
}

static otb_status write_determinant(const otb_instance *instance, const otb_setting *settings,
                                    uint64_t seed, const char *path, otb_words *arguments,
                                    otb_pool *pool, otb_error *error) {
    return otb_hard_write(otb_pose_determinant, instance, settings, seed, path, arguments, pool,
                          error);
}

static otb_status generate_coulomb(otb_instance *instance, const otb_setting *settings,
                                   uint64_t seed, otb_error *error) {
    return otb_hard_generate(otb_pose_coulomb, instance, settings, seed, error);
}

static otb_status write_coulomb(const otb_instance *instance, const otb_setting *settings,
                                uint64_t seed, const char *path, otb_words *arguments,
                                otb_pool *pool, otb_error *error) {
    return otb_hard_write(otb_pose_coulomb, instance, settings, seed, path, arguments, pool, error);
}

const otb_family otb_determinant_family = {
    .name = "determinant",
    .problem = &otb_mot_problem,
    .summary = "k of n integer vectors with a large determinant (section 5.6.1)",
    .params = determinant_params,
    .tiny = "n=3 k=2 cost=log-determinant",
    .generate = generate_determinant,
    .write = write_determinant,
};

const otb_family otb_coulomb_family = {
    .name = "coulomb",
    .problem = &otb_mot_problem,
    .summary = "k particles of low energy on n sites (section 5.6.2)",
    .params = coulomb_params,
    .tiny = "n=3 k=2",
    .generate = generate_coulomb,
    .write = write_coulomb,
};
