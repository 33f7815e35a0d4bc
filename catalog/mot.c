#include "catalog/sections.h"

const otb_section otb_mot_section = {0};
