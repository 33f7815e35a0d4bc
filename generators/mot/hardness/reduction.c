#include "generators/mot/hardness/reduction.h"

#include "core/formats/json.h"
#include "core/problems/barycenter/barycenter.h"
#include "core/problems/mot/costs/shifted.h"
#include "core/problems/mot/costs/two_sat.h"
#include "generators/mot/hardness/partite.h"

#include <string.h>
#include <sys/stat.h>

enum { SOURCE_VERSION = 1 };
static const char *const encodings[] = {"pairwise", "lowrank", "hub", "own", NULL};
static const char *const forms[] = {"decision", "thesis", NULL};

static const otb_problem *problem_of(const otb_reduction *reduction) {
    return reduction->encoding == OTB_ENCODE_HUB ? &otb_barycenter_problem : &otb_mot_problem;
}

static otb_status build_partite(otb_reduction *self, otb_instance *instance, otb_error *error) {
    otb_pool *pool = &instance->pool;
    otb_partite plain, graph;
    double unit = 0, offset;
    OTB_TRY(otb_partite_from_question(pool, &self->question, &plain, error));
    OTB_TRY(otb_partite_pairwise(pool, &plain, &self->base, error));
    graph = plain;
    if (self->form == OTB_FORM_DECISION)
        OTB_TRY(otb_partite_add_tokens(pool, &plain, &graph, &unit, error));
    const double k = (double)plain.parts.count, clique = -k * (k - 1) / 2;
    self->margin = 0.5;
    self->threshold = clique + self->margin;
    self->cut = clique + unit / 2;
    if (self->encoding == OTB_ENCODE_PAIRWISE)
        return otb_partite_pairwise(pool, &graph, instance->data, error);
    if (self->encoding == OTB_ENCODE_LOWRANK)
        return otb_partite_lowrank(pool, &graph, instance->data, error);
    OTB_TRY(otb_partite_hub(instance, &graph, self->form == OTB_FORM_THESIS, &offset, error));
    self->cut = offset + 2 * self->cut / (k * k);
    return OTB_OK;
}

otb_status otb_equal_marginals(otb_pool *pool, size_t k, size_t n, otb_mot_marginals *marginals,
                               otb_error *error) {
    size_t *sizes = OTB_NEW(pool, k, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < k; i++)
        sizes[i] = n;
    return otb_mot_marginals_new(pool, k, sizes, NULL, NULL, marginals, error);
}

/* Section 5.7: a true variable weighs -1 / 2k, so a model with w of them has the reduced cost
 * -1 + w / 2k, and any other assignment has 0 or more. */
static otb_status pose_two_sat(otb_pool *pool, otb_reduction *self, otb_error *error) {
    const otb_question *question = &self->question;
    const size_t k = question->formula.variable_count;
    OTB_TRY(otb_equal_marginals(pool, k, 2, &self->base.marginals, error));
    OTB_TRY(otb_two_sat_attach(pool, &question->formula, &self->base, error));
    self->weights = OTB_NEW(pool, 2 * k, double);
    OTB_TRY(otb_pool_status(pool, error));
    const double price = 0.5 / (double)k;
    for (size_t v = 0; v < k; v++)
        self->weights[2 * v + 1] = -price;
    self->margin = price / 2;
    self->threshold = -1 + price * (double)(question->size < k ? question->size : k) + self->margin;
    return OTB_OK;
}

static otb_status build_own(otb_reduction *self, otb_instance *instance, otb_error *error) {
    otb_mot *mot = instance->data;
    if (self->question.kind == OTB_ASK_ASSIGNMENT) {
        OTB_TRY(pose_two_sat(&instance->pool, self, error));
    } else {
        self->base = self->question.points;
        self->threshold = self->question.threshold;
        self->margin = self->question.margin;
    }
    self->cut = self->threshold;
    if (self->form == OTB_FORM_THESIS) {
        *mot = self->base;
        return OTB_OK;
    }
    const otb_mot_marginals *inner = &self->base.marginals;
    for (size_t i = 1; i < inner->count; i++)
        if (otb_mot_size(inner, i) != otb_mot_size(inner, 0))
            return OTB_FAIL(error, OTB_BAD_INPUT, "the marginals must all have one size");
    OTB_TRY(otb_equal_marginals(&instance->pool, inner->count + 1, otb_mot_size(inner, 0),
                                &mot->marginals, error));
    return otb_shifted_attach(&instance->pool, &self->base, self->weights, mot, error);
}

otb_status otb_reduction_build(otb_reduction *reduction, otb_instance *instance, otb_error *error) {
    const otb_question *question = &reduction->question;
    const bool own = reduction->encoding == OTB_ENCODE_OWN;
    const bool limited =
        question->kind == OTB_ASK_ASSIGNMENT && question->size < question->formula.variable_count;
    if (own ? question->kind == OTB_ASK_CLIQUE : question->kind == OTB_ASK_SUBSET || limited)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the encoding '%s' cannot ask for this %s",
                        encodings[reduction->encoding], otb_witness_name(question->kind));
    return own ? build_own(reduction, instance, error) : build_partite(reduction, instance, error);
}

otb_status otb_reduction_write(const otb_reduction *reduction, const otb_instance *instance,
                               const char *path, otb_words *arguments, otb_pool *pool,
                               otb_error *error) {
    json_t *root = otb_json_adopt(pool, json_object());
    OTB_TRY(otb_pool_status(pool, error));
    if (reduction->encoding == OTB_ENCODE_HUB) {
        OTB_TRY(instance->problem->write(instance->data, path, arguments, pool, error));
        path = otb_format(pool, "%s/source.json", path);
    } else {
        OTB_TRY(otb_mot_to_json(instance->data, root, error));
        otb_words_add(pool, arguments, path);
    }
    OTB_TRY(otb_pool_status(pool, error));
    json_t *source = json_pack("{si ss ss}", "version", SOURCE_VERSION, "encoding",
                               encodings[reduction->encoding], "form", forms[reduction->form]);
    OTB_TRY(otb_json_set(root, "source", source, error));
    OTB_TRY(otb_question_to_json(&reduction->question, source, error));
    return otb_json_write(path, root, error);
}

static otb_status read_source(otb_pool *pool, const json_t *source, otb_reduction *reduction,
                              otb_instance **instance, otb_error *error) {
    size_t encoding, form;
    if (json_integer_value(json_object_get(source, "version")) != SOURCE_VERSION)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"version\" must be %d", SOURCE_VERSION);
    OTB_TRY(otb_source_word(source, "encoding", encodings, &encoding, error));
    OTB_TRY(otb_source_word(source, "form", forms, &form, error));
    *reduction = (otb_reduction){.encoding = (otb_encoding)encoding, .form = (otb_form)form};
    OTB_TRY(otb_question_from_json(pool, source, &reduction->question, error));
    OTB_TRY(otb_instance_new(problem_of(reduction), instance, error));
    *instance = otb_pool_adopt_instance(pool, *instance);
    OTB_TRY(otb_pool_status(pool, error));
    return otb_reduction_build(reduction, *instance, error);
}

otb_status otb_reduction_read(otb_pool *pool, const char *path, otb_reduction *reduction,
                              otb_instance **instance, otb_error *error) {
    struct stat facts;
    if (stat(path, &facts) == 0 && S_ISDIR(facts.st_mode))
        path = otb_format(pool, "%s/source.json", path);
    OTB_TRY(otb_pool_status(pool, error));
    json_t *root;
    OTB_TRY(otb_json_read(pool, path, &root, error));
    const json_t *source = json_object_get(root, "source");
    if (!json_is_object(source))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s has no \"source\"; expected what `otbench generate` wrote for a "
                        "hardness family, such as clique",
                        path);
    const otb_status status = read_source(pool, source, reduction, instance, error);
    OTB_TRY(otb_error_context(error, status, "%s: source", path));
    otb_note_input(&(*instance)->notes, "%s: the question behind an instance of %s", path,
                   (*instance)->problem->name);
    return otb_notes_status(&(*instance)->notes, error);
}
