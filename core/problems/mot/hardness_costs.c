#include "core/problems/mot/mot.h"

const otb_mot_cost_type *const otb_mot_hardness_costs[] = {NULL};
