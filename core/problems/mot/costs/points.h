/* The repulsive costs of section 5.6. Every marginal lies on the same n points, and the cost of a
 * tuple does not depend on its order. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_POINTS_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_POINTS_H

#include "core/problems/mot/mot.h"

typedef struct otb_point_cost {
    json_t *fields; /* as they were read */
    size_t count, dimension;
    double *points;
    double repeat_floor; /* no tuple that repeats a point costs less */
    /* For the two potentials. */
    double *energy;  /* of each pair of points */
    double *charges; /* null: there is no rule of neutrality */
    double penalty;  /* M */
} otb_point_cost;

extern const otb_mot_cost_type otb_determinant_cost;     /* (5.5) */
extern const otb_mot_cost_type otb_log_determinant_cost; /* (5.6) */
extern const otb_mot_cost_type otb_coulomb_cost;         /* (5.7) */
extern const otb_mot_cost_type otb_buckingham_cost;      /* (5.8) */

/* Reads "points", and makes the new struct the cost of `mot`. */
otb_status otb_point_cost_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                               otb_point_cost **cost, otb_error *error);
otb_status otb_point_cost_write(const otb_mot *mot, json_t *object, otb_error *error);

/* Either determinant cost of a tuple whose determinant has this absolute value. */
double otb_volume_cost(const otb_mot *mot, double volume);

#endif
