/* Which points are too light to show in a barycenter's value, wherever they are sent. */
#ifndef OTB_SOLVERS_BARYCENTER_TAILS_H
#define OTB_SOLVERS_BARYCENTER_TAILS_H

#include "core/problems/barycenter/barycenter.h"

/* The greatest mass in the problem, or else 0, such that all points up to that mass together change
 * `value` and its bound by a small part of the optimal gap. A value of NaN is guessed. */
double otb_negligible_mass(const otb_barycenter *problem, double value);

#endif
