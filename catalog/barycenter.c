#include "catalog/sections.h"

const otb_section otb_barycenter_section = {0};
