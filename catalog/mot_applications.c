#include "catalog/sections.h"

const otb_section otb_mot_applications_section = {0};
