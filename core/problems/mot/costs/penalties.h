/* The size of a cost without its penalties: entries above a million, and a million times the rest.
 * Solvers start from it, before they know what a good plan pays. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_PENALTIES_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_PENALTIES_H

#include <stdbool.h>
#include <stddef.h>

/* The largest magnitude that is no penalty, or 0. */
double otb_mot_ordinary_size(const double *values, size_t count);

/* The size of a sum of tables or terms, from the size of each. One that `vanishes` on some tuple
 * and dwarfs the others is a penalty as a whole. */
double otb_mot_ordinary_total(const double *sizes, const bool *vanishes, size_t count);

#endif
