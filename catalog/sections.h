#ifndef OTB_CATALOG_SECTIONS_H
#define OTB_CATALOG_SECTIONS_H

#include "catalog/catalog.h"

extern const otb_section otb_ot_section;
extern const otb_section otb_scale_section;
extern const otb_section otb_balance_section;
extern const otb_section otb_mmc_section;
extern const otb_section otb_mot_section;
extern const otb_section otb_reliability_section;
extern const otb_section otb_risk_section;
extern const otb_section otb_project_section;
extern const otb_section otb_barycenter_section;

#endif
