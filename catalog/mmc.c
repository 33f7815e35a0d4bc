#include "catalog/sections.h"

const otb_section otb_mmc_section = {0};
