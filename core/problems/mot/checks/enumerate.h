/* The checker's three routines by visiting every tuple: the fall-back for any cost, and the
 * reference in tests. Each refuses, as OTB_TOO_LARGE, more tuples than it can visit in seconds. */
#ifndef OTB_CORE_PROBLEMS_MOT_CHECKS_ENUMERATE_H
#define OTB_CORE_PROBLEMS_MOT_CHECKS_ENUMERATE_H

#include "core/problems/mot/mot.h"

/* If `clock`, which may be null, expires first, the result is -inf. */
otb_status otb_mot_enumerate_min(const otb_mot *mot, const double *weights, otb_run *clock,
                                 double *least, otb_error *error);
otb_status otb_mot_enumerate_moments(const otb_mot *mot, const double *weights, double eta,
                                     otb_mot_moments *moments, otb_error *error);
/* Fills all of `moments` but the marginals. */
otb_status otb_mot_enumerate_product_cost(const otb_mot *mot, const double *factors,
                                          otb_mot_moments *moments, otb_error *error);

#endif
