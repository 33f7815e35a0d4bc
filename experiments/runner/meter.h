#ifndef OTB_EXPERIMENTS_RUNNER_METER_H
#define OTB_EXPERIMENTS_RUNNER_METER_H

#include "experiments/runner/runner.h"

/* The progress display, on standard error: a bar on a terminal, else a line now and then. */
typedef struct otb_meter {
    const otb_runner *runner;
    size_t total;
    double started, shown;
} otb_meter;

otb_meter otb_meter_start(const otb_runner *runner, size_t total);
void otb_meter_show(otb_meter *meter, size_t done, const char *doing);
void otb_meter_finish(otb_meter *meter);

#endif
