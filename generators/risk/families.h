#ifndef OTB_GENERATORS_RISK_FAMILIES_H
#define OTB_GENERATORS_RISK_FAMILIES_H

#include "generators/family.h"

extern const otb_family otb_portfolio_family;

#endif
