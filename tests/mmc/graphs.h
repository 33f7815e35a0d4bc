/* Small graphs for the mean cycle tests, and their answers by enumeration. */
#ifndef OTB_TESTS_MMC_GRAPHS_H
#define OTB_TESTS_MMC_GRAPHS_H

#include "core/problems/mmc/mmc.h"
#include "tests/support/testing.h"

/* A graph from lines "tail head weight", with vertices from 0. */
otb_instance *test_digraph(size_t vertex_count, const char *arcs, const char *settings);

typedef enum test_weights {
    TEST_SMALL_WHOLE,
    TEST_LARGE_WHOLE,
    TEST_REAL,
    TEST_POSITIVE
} test_weights;

/* Up to 8 vertices, with loops, parallel arcs and any number of components. */
otb_instance *test_random_digraph(uint64_t seed, test_weights kind, const char *settings);

/* The best value among the simple cycles that `from` reaches (SIZE_MAX: all), or NaN. */
double test_enumerated_mean(const otb_instance *instance, size_t from);

/* What `solve` would print beyond the report. */
json_t *test_described(const otb_instance *instance, const otb_solution *solution);

#endif
