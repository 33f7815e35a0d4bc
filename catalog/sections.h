#ifndef OTB_CATALOG_SECTIONS_H
#define OTB_CATALOG_SECTIONS_H

#include "catalog/catalog.h"

extern const otb_section otb_ot_section;
extern const otb_section otb_entropic_section;
extern const otb_section otb_balance_section;
extern const otb_section otb_mmc_section;
extern const otb_section otb_mot_section;
extern const otb_section otb_mot_applications_section;
extern const otb_section otb_barycenter_section;
extern const otb_section otb_barycenter_baselines_section;
extern const otb_section otb_hardness_section;

#endif
