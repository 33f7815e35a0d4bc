/* Each of these draws an instance: it writes the files, and fills the trial with their truth. */
#ifndef OTB_TESTS_DIFFERENTIAL_SUBJECTS_H
#define OTB_TESTS_DIFFERENTIAL_SUBJECTS_H

#include "tests/differential/draw.h"

void pose_ot(trial *t);
void pose_entropic(trial *t);
void pose_scale(trial *t);
void pose_balance(trial *t);
void pose_mmc(trial *t);
void pose_dense(trial *t);
void pose_graphical(trial *t);
void pose_lowrank(trial *t);
void pose_structured(trial *t);
void pose_project(trial *t);
void pose_barycenter(trial *t);
void pose_reliability(trial *t);
void pose_risk(trial *t);

/* Parts that several of them share. */

/* An instance of ot, without its truth. */
void pose_pair(trial *t, tensor *problem);

json_t *json_table(const double *values, const size_t *sizes, size_t axes); /* nested lists */
void write_mot(trial *t, const tensor *problem, const marginals *masses, json_t *cost);

/* Each returns the "cost" of an instance file, and adds its entries to the problem's. */
json_t *draw_factors(const trial *t, tensor *problem, cost_style style);
json_t *draw_lowrank(const trial *t, tensor *problem, cost_style style);
json_t *draw_dense(const trial *t, tensor *problem, cost_style style);

/* Whether the edges e with index e of tuple number `tuple` at 1 connect all the vertices. */
typedef struct network {
    size_t vertices, ends[MAX_MARGINALS][2];
} network;
network draw_network(const trial *t, tensor *problem);
bool network_connects(const network *graph, const tensor *problem, size_t tuple);

#endif
