/* Every experiment, in the thesis's order. Nothing else refers to one by name. */
#include "experiments/experiment.h"

extern const otb_experiment otb_fig2_1, otb_fig2_2, otb_fig2_3, otb_table3_1, otb_table3_2,
    otb_balance_eigenvalues, otb_fig4_1, otb_fig4_2, otb_fig4_3, otb_fig1_1,
    otb_hardness_experiment, otb_fig6_1, otb_fig6_2, otb_fig6_3, otb_fig6_4, otb_fig6_5, otb_fig6_6,
    otb_fig6_7, otb_projection_figure, otb_fig7_1, otb_fig7_2, otb_fig7_3, otb_fig7_4, otb_fig7_5,
    otb_fig7_6, otb_greenkhorn_batches, otb_ammc_work, otb_mot_choices;

static const otb_experiment *const experiments[] = {
    &otb_fig2_1,
    &otb_fig2_2,
    &otb_fig2_3,
    &otb_greenkhorn_batches,
    &otb_table3_1,
    &otb_table3_2,
    &otb_balance_eigenvalues,
    &otb_fig4_1,
    &otb_fig4_2,
    &otb_fig4_3,
    &otb_ammc_work,
    &otb_fig1_1,
    &otb_hardness_experiment,
    &otb_mot_choices,
    &otb_fig6_1,
    &otb_fig6_2,
    &otb_fig6_3,
    &otb_fig6_4,
    &otb_fig6_5,
    &otb_fig6_6,
    &otb_fig6_7,
    &otb_projection_figure,
    &otb_fig7_1,
    &otb_fig7_2,
    &otb_fig7_3,
    &otb_fig7_4,
    &otb_fig7_5,
    &otb_fig7_6,
};

const otb_experiment *otb_experiment_at(size_t index) {
    return index < OTB_COUNT(experiments) ? experiments[index] : NULL;
}
