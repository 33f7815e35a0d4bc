/* CLIQUE, or the satisfiability of any CNF formula, as a pairwise cost, a low-rank cost or a
 * barycenter. A yes is a random graph with a planted k-clique. A no is a random graph that k - 1
 * colours suffice for, with a planted clique of k - 1. */
#include "core/problems/barycenter/barycenter.h"
#include "core/problems/mot/costs/edge_list.h"
#include "generators/mot/hardness/families.h"

enum { N = OTB_HARD_OWN, K, DENSITY, GRAPH, CNF, COST };

#define SHARED_PARAMS                                                                              \
    OTB_HARD_PARAMS, [N] = {"n", OTB_PARAM_INTEGER, "8", "vertices", NULL, 2, 2000},               \
                     [K] = {"k", OTB_PARAM_INTEGER, "4", "the size of the clique", NULL, 2, 1000}, \
                     [DENSITY] = {"density", OTB_PARAM_REAL,                                       \
                                  "0.5",     "the chance of an edge",                              \
                                  NULL,      0,                                                    \
                                  1},                                                              \
                     [GRAPH] = {"graph", OTB_PARAM_TEXT,                                           \
                                NULL,    "a graph file, such as DIMACS .clq or .col",              \
                                NULL,    0,                                                        \
                                0},                                                                \
                     [CNF] = {"cnf", OTB_PARAM_TEXT,                                               \
                              NULL,  "a DIMACS CNF file: is it satisfiable?",                      \
                              NULL,  0,                                                            \
                              0}

static const otb_param clique_params[] = {
    SHARED_PARAMS,
    [COST] = {"cost", OTB_PARAM_CHOICE, "pairwise", "how the cost is written", "pairwise|lowrank",
              0, 0},
    OTB_GRAPH_PARAMS,
    {0},
};
static const otb_param hub_params[] = {SHARED_PARAMS, OTB_GRAPH_PARAMS, {0}};

static otb_status draw_graph(otb_pool *pool, const otb_setting *settings, gsl_rng *rng,
                             otb_question *question, otb_error *error) {
    const size_t n = (size_t)settings[N].integer, k = question->size;
    const bool yes = question->known == OTB_REPLY_YES;
    const size_t planted = yes ? k : k - 1, colours = yes ? n : k - 1;
    if (k > n)
        return OTB_FAIL(error, OTB_BAD_INPUT, "k is %zu; it may be at most n, which is %zu", k, n);
    const uint32_t *order = otb_draw_order(pool, rng, n);
    otb_graph *graph = &question->graph;
    OTB_TRY(otb_edge_list_new(pool, n, n * (n - 1) / 2, graph, error));
    graph->arc_count = 0;
    graph->first_number = 1;
    for (size_t v = 0; v < n; v++)
        for (size_t u = 0; u < v; u++)
            if (v < planted ||
                (u % colours != v % colours && gsl_ran_bernoulli(rng, settings[DENSITY].real))) {
                graph->tail[graph->arc_count] = order[u];
                graph->head[graph->arc_count++] = order[v];
            }
    return OTB_OK;
}

static otb_status pose_question(otb_pool *pool, const otb_setting *settings, otb_reading reading,
                                gsl_rng *rng, otb_question *question, otb_error *error) {
    if (settings[GRAPH].present && settings[CNF].present)
        return OTB_FAIL(error, OTB_BAD_INPUT, "give graph=FILE or cnf=FILE, not both");
    if (settings[CNF].present) {
        *question = (otb_question){.kind = OTB_ASK_ASSIGNMENT, .known = OTB_REPLY_UNKNOWN};
        OTB_TRY(otb_read_cnf(pool, settings[CNF].text, &question->formula, reading.notes, error));
        question->size = question->formula.variable_count;
        return otb_reading_finish(&reading, error);
    }
    question->kind = OTB_ASK_CLIQUE;
    question->size = (size_t)settings[K].integer;
    if (settings[GRAPH].present) {
        question->known = OTB_REPLY_UNKNOWN;
        OTB_TRY(otb_read_graph(pool, settings[GRAPH].text, &question->graph, &reading, error));
    } else {
        OTB_TRY(draw_graph(pool, settings, rng, question, error));
    }
    OTB_TRY(otb_reading_finish(&reading, error));
    return otb_question_index_graph(pool, question, error);
}

otb_status otb_pose_clique(otb_pool *pool, const otb_setting *settings, gsl_rng *rng,
                           otb_reduction *reduction, otb_error *error) {
    reduction->encoding = (otb_encoding)settings[COST].choice;
    return pose_question(pool, settings, otb_reading_of(clique_params, settings, reduction->notes),
                         rng, &reduction->question, error);
}

otb_status otb_pose_hub(otb_pool *pool, const otb_setting *settings, gsl_rng *rng,
                        otb_reduction *reduction, otb_error *error) {
    reduction->encoding = OTB_ENCODE_HUB;
    return pose_question(pool, settings, otb_reading_of(hub_params, settings, reduction->notes),
                         rng, &reduction->question, error);
}

static otb_status generate_clique(otb_instance *instance, const otb_setting *settings,
                                  uint64_t seed, otb_error *error) {
    return otb_hard_generate(otb_pose_clique, instance, settings, seed, error);
}

static otb_status write_clique(const otb_instance *instance, const otb_setting *settings,
                               uint64_t seed, const char *path, otb_words *arguments,
                               otb_pool *pool, otb_error *error) {
    return otb_hard_write(otb_pose_clique, instance, settings, seed, path, arguments, pool, error);
}

static otb_status generate_hub(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                               otb_error *error) {
    return otb_hard_generate(otb_pose_hub, instance, settings, seed, error);
}

static otb_status write_hub(const otb_instance *instance, const otb_setting *settings,
                            uint64_t seed, const char *path, otb_words *arguments, otb_pool *pool,
                            otb_error *error) {
    return otb_hard_write(otb_pose_hub, instance, settings, seed, path, arguments, pool, error);
}

const otb_family otb_clique_family = {
    .name = "clique",
    .problem = &otb_mot_problem,
    .summary = "CLIQUE or SAT as a pairwise or low-rank cost (sections 5.4 and 5.5)",
    .params = clique_params,
    .tiny = "n=3 k=2",
    .generate = generate_clique,
    .write = write_clique,
};

const otb_family otb_hub_family = {
    .name = "cheapest-hub",
    .problem = &otb_barycenter_problem,
    .summary = "CLIQUE or SAT as a barycenter in high dimension (Lemma 7.3.2)",
    .params = hub_params,
    .tiny = "n=2 k=2",
    .generate = generate_hub,
    .write = write_hub,
};
