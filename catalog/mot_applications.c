#include "generators/mot_applications.h"

#include "catalog/sections.h"
#include "core/problems/project/project.h"
#include "core/problems/reliability/reliability.h"
#include "core/problems/risk/risk.h"
#include "solvers/project/solvers.h"
#include "solvers/risk/by_stock.h"

static const otb_problem *const problems[] = {&otb_reliability_problem, &otb_risk_problem,
                                              &otb_project_problem, NULL};

static const otb_solver *const solvers[] = {&otb_risk_by_stock_solver,
                                            &otb_project_active_set_solver,
                                            &otb_project_frank_wolfe_solver, NULL};

static const otb_family *const families[] = {&otb_network_family,
                                             &otb_portfolio_family,
                                             &otb_mixture_family,
                                             &otb_lowrank_family,
                                             &otb_knapsack_family,
                                             &otb_ising_family,
                                             NULL};

const otb_section otb_mot_applications_section = {problems, solvers, families};
