/* The oracle of Proposition 7.4.1, for the outer loops of Chapter 6. */
#ifndef OTB_SOLVERS_BARYCENTER_POWER_ORACLE_H
#define OTB_SOLVERS_BARYCENTER_POWER_ORACLE_H

#include "solvers/barycenter/reduced.h"
#include "solvers/mot/oracle.h"

/* MIN as the least reduced cost over the cells of the intersected power diagrams (7.13), for an
 * instance of at most three dimensions. `reduced` and `run` must outlive the oracle. */
otb_status otb_power_oracle_open(otb_pool *pool, const otb_reduced *reduced, otb_run *run,
                                 otb_mot_oracle *oracle, otb_error *error);

#endif
