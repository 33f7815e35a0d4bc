#ifndef OTB_SOLVERS_RISK_BY_STOCK_H
#define OTB_SOLVERS_RISK_BY_STOCK_H

#include "otbench/solver.h"

extern const otb_solver otb_risk_by_stock_solver;

#endif
