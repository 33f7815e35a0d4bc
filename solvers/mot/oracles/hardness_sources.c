#include "solvers/mot/oracle.h"

const otb_mot_source *const otb_mot_hardness_sources[] = {NULL};
