#include "core/problems/mot/mot.h"

const otb_mot_cost_type *const otb_mot_application_costs[] = {NULL};
