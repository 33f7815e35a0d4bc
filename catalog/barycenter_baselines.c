#include "catalog/sections.h"

const otb_section otb_barycenter_baselines_section = {0};
