#include "core/problems/risk/risk.h"
#include "catalog/sections.h"
#include "generators/risk/families.h"
#include "solvers/risk/by_stock.h"

static const otb_solver *const solvers[] = {
    &otb_risk_by_stock_solver,
    NULL,
};

static const otb_family *const families[] = {
    &otb_portfolio_family,
    NULL,
};

const otb_section otb_risk_section = {&otb_risk_problem, solvers, families};
