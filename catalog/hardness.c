#include "catalog/sections.h"

const otb_section otb_hardness_section = {0};
