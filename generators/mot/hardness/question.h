/* The yes-or-no questions that the reductions start from. Nothing here knows about transport. */
#ifndef OTB_GENERATORS_MOT_HARDNESS_QUESTION_H
#define OTB_GENERATORS_MOT_HARDNESS_QUESTION_H

#include "core/formats/read.h"
#include "core/problems/mot/mot.h"

typedef enum otb_question_kind {
    OTB_ASK_CLIQUE,     /* has the graph a clique of `size` vertices? */
    OTB_ASK_ASSIGNMENT, /* has the formula a model with at most `size` true variables? */
    OTB_ASK_SUBSET      /* do some `size` distinct points cost at most the threshold? */
} otb_question_kind;

typedef enum otb_reply { OTB_REPLY_YES, OTB_REPLY_NO, OTB_REPLY_UNKNOWN } otb_reply;

typedef struct otb_question {
    otb_question_kind kind;
    otb_reply known;
    size_t size;

    otb_graph graph;
    json_t *labels;       /* what the graph's file called each vertex */
    const bool *adjacent; /* vertex_count squared; a loop is no edge */

    otb_cnf formula;

    otb_mot points;           /* the cost of a subset, as a tuple */
    double threshold, margin; /* the least cost is at least `margin` from the threshold */
} otb_question;

/* "clique", "assignment" or "subset"; "yes", "no" or "unknown". */
const char *otb_witness_name(otb_question_kind kind);
const char *otb_reply_name(otb_reply reply);

/* Fills `adjacent` from `graph`, and `labels` unless it is set. */
otb_status otb_question_index_graph(otb_pool *pool, otb_question *question, otb_error *error);

/* A witness lists vertices or points, or holds 0 or 1 for each variable. */
size_t otb_witness_length(const otb_question *question);

/* Whether a witness shows that the answer is yes. `workspace` has points.workspace_bytes. */
bool otb_witness_holds(const otb_question *question, const uint32_t *witness, void *workspace);

/* Vertex labels, DIMACS literals, or indices from 0. Null when out of memory. */
json_t *otb_witness_to_json(const otb_question *question, const uint32_t *witness);

/* Answers by backtracking on the question itself, in exponential time. */
otb_status otb_question_answer(const otb_question *question, otb_reply *reply, otb_error *error);

/* The least cost of as many distinct points as the cost has marginals, by trying all subsets. */
otb_status otb_least_subset(const otb_mot *points, double *least, otb_error *error);

/* The place of a field's text in a list of words that ends with null. */
otb_status otb_source_word(const json_t *object, const char *key, const char *const *words,
                           size_t *index, otb_error *error);

otb_status otb_question_to_json(const otb_question *question, json_t *object, otb_error *error);
otb_status otb_question_from_json(otb_pool *pool, const json_t *object, otb_question *question,
                                  otb_error *error);

#endif
