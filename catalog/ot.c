#include "catalog/sections.h"

const otb_section otb_ot_section = {0};
