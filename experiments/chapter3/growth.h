/* What Tables 3.1 and 3.2 share: how the cost of Osborne's variants grows as one thing is varied.
 */
#ifndef OTB_EXPERIMENTS_CHAPTER3_GROWTH_H
#define OTB_EXPERIMENTS_CHAPTER3_GROWTH_H

#include "experiments/experiment.h"

typedef enum otb_growth_study {
    OTB_GROWTH_SIZE,          /* m, with n in proportion, on random patterns */
    OTB_GROWTH_ACCURACY,      /* 1/eps, on one random pattern */
    OTB_GROWTH_RING_ACCURACY, /* 1/eps, on one ring */
    OTB_GROWTH_DIAMETER,      /* d, on rings with the same n and m */
    OTB_GROWTH_COLOURS        /* p, by way of the degree of a random pattern */
} otb_growth_study;

enum { OTB_GROWTH_PANELS = 6, OTB_GROWTH_VARIANTS = 5 };

typedef struct otb_growth_panel {
    otb_growth_study study;
    const char *cost; /* a column: "work", "iterations" or "passes", which is work / 2m */
    const char *cost_label;
    const char *heading; /* of its column in the table of exponents */
} otb_growth_panel;

typedef struct otb_growth_variant {
    const char *label; /* also its name in the results */
    const char *solver;
    const char *settings;
    double proved[OTB_GROWTH_PANELS]; /* the exponent of its bound in each panel */
} otb_growth_variant;

typedef struct otb_growth_table {
    size_t panel_count, variant_count;
    otb_growth_panel panels[OTB_GROWTH_PANELS];
    otb_growth_variant variants[OTB_GROWTH_VARIANTS];
} otb_growth_table;

/* As in the column `study`. */
const char *otb_growth_study_name(otb_growth_study study);

void otb_growth_plan(const otb_growth_table *table, otb_plan *plan, otb_scale scale);

/* Besides the report, a row has n, m, inverse_eps, diameter, colours, log_kappa, passes, and
 * proved_sweeps: the bound of Theorems 3.4.1, 3.5.1 and 3.7.1 with its constants. */
otb_status otb_growth_run(const otb_growth_table *table, otb_task *task, otb_error *error);

void otb_growth_draw(const otb_growth_table *table, otb_rows results, otb_figure *figure);

/* Judges that the exponents of the variants from `first` on, in one panel, are at most the proved
 * ones, with 0.15 allowed for logarithmic factors. */
void otb_growth_judge(const otb_growth_table *table, otb_rows results, size_t first, size_t panel,
                      const otb_claim *claim, otb_claims *claims);

/* Judges that no run of these variants, given as "a|b", took more iterations than proved_sweeps,
 * times its number of colours if an iteration is a round. */
void otb_growth_judge_bound(otb_rows results, const char *variants, bool in_rounds,
                            const otb_claim *claim, otb_claims *claims);

#endif
