#include "experiments/experiment.h"

const otb_experiment *otb_experiment_at(size_t index) {
    static const otb_experiment *const *const chapters[] = {
        otb_chapter2_experiments, otb_chapter3_experiments, otb_chapter4_experiments,
        otb_chapter5_experiments, otb_chapter6_experiments, otb_chapter6_application_experiments,
        otb_chapter7_experiments,
    };
    for (size_t c = 0; c < OTB_COUNT(chapters); c++)
        for (const otb_experiment *const *entry = chapters[c]; *entry; entry++)
            if (index-- == 0)
                return *entry;
    return NULL;
}
