#include "catalog/sections.h"

const otb_section otb_entropic_section = {0};
