/* What the multimarginal tests share: small instances, and answers by enumeration. */
#ifndef OTB_TESTS_MOT_REFERENCE_H
#define OTB_TESTS_MOT_REFERENCE_H

#include "otbench/mot.h"
#include "solvers/mot/loops.h"
#include "tests/support/testing.h"

enum { MOT_SMALL_COUNT = 9 };

/* Dense and graphical instances of every shape, small enough to enumerate. */
otb_instance *mot_small_instance(size_t index, uint64_t seed);

/* The instance that a file with this text holds. */
otb_status mot_read(const char *json, otb_instance **instance);
otb_instance *mot_instance(const char *json);

/* Weights in [-1, 1]; with `holes`, some are -inf. */
double *mot_random_weights(const otb_mot *mot, gsl_rng *rng, bool holes);

double mot_reduced_cost(const otb_mot *mot, const double *weights, const uint32_t *tuple);

/* By enumeration: SMIN (MIN at an infinite eta) over the tuples with index i at j, or over all of
 * them if i is SIZE_MAX. */
double mot_soft_min(const otb_mot *mot, const double *weights, double eta, size_t i, size_t j);

#endif
