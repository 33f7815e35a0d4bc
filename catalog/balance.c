#include "catalog/sections.h"

const otb_section otb_balance_section = {0};
