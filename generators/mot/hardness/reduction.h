/* From a question to a transport instance, and from its solution back to the answer.
 *
 * The thesis turns a question into MIN(p) of a cost, which one value of MOT does not give. Its own
 * way on is many calls of MOT (Theorem 5.3.2): that is the form "thesis". The form "decision"
 * extends the instance, by tokens (partite.h) or by a shift (shifted.h), so that one solve settles
 * it. */
#ifndef OTB_GENERATORS_MOT_HARDNESS_REDUCTION_H
#define OTB_GENERATORS_MOT_HARDNESS_REDUCTION_H

#include "generators/mot/hardness/question.h"

typedef enum otb_encoding {
    OTB_ENCODE_PAIRWISE,
    OTB_ENCODE_LOWRANK,
    OTB_ENCODE_HUB,
    OTB_ENCODE_OWN /* the question's own cost: 2-SAT, or that of the points */
} otb_encoding;

typedef enum otb_form { OTB_FORM_DECISION, OTB_FORM_THESIS } otb_form;

typedef struct otb_reduction {
    otb_question question;
    otb_encoding encoding;
    otb_form form;
    otb_notes *notes; /* where a question that is read from a file is recorded; may be null */

    /* What otb_reduction_build adds. The answer is yes if and only if MIN(weights) of `base` is at
     * most the threshold, from which it is at least the margin away. */
    otb_mot base;
    double *weights; /* null: 0 */
    double threshold, margin;
    double cut; /* decision form: the optimum is below this for yes, and above it for no */
} otb_reduction;

/* k uniform marginals of n entries. */
otb_status otb_equal_marginals(otb_pool *pool, size_t k, size_t n, otb_mot_marginals *marginals,
                               otb_error *error);

/* Fills an empty instance: a barycenter for a hub, else MOT. Its pool holds what the reduction
 * gains, and what the question points to must live as long. */
otb_status otb_reduction_build(otb_reduction *reduction, otb_instance *instance, otb_error *error);

/* Writes the instance with its source: as the field "source" of an MOT file, or as source.json
 * among the measures of a barycenter. */
otb_status otb_reduction_write(const otb_reduction *reduction, const otb_instance *instance,
                               const char *path, otb_words *arguments, otb_pool *pool,
                               otb_error *error);

/* Reads the source in such a file or folder, and builds the instance afresh, so that no edit to the
 * rest can change an answer. The pool owns both. */
otb_status otb_reduction_read(otb_pool *pool, const char *path, otb_reduction *reduction,
                              otb_instance **instance, otb_error *error);

typedef struct otb_decoded {
    otb_reply reply;
    uint32_t *witness; /* of a yes; it has passed otb_witness_holds */
    const char *basis; /* "plan", "bound", "calls" or "none" */
    uint64_t calls;    /* of MOT, beyond the given solution */
} otb_decoded;

/* Answers from a solution that the checker has accepted. Any calls of MOT stop after `time_limit`
 * seconds, unless that is 0. */
otb_status otb_reduction_decode(otb_pool *pool, const otb_reduction *reduction,
                                const otb_instance *instance, const otb_solution *solution,
                                double time_limit, otb_decoded *decoded, otb_error *error);

#endif
