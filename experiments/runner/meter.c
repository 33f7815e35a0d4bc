#include "experiments/runner/meter.h"

#include "core/base/clock.h"

#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 30, SECONDS_BETWEEN_LINES = 10 };

otb_meter otb_meter_start(const otb_runner *runner, size_t total) {
    const double now = otb_wall_seconds();
    return (otb_meter){runner, total, now, now - SECONDS_BETWEEN_LINES};
}

void otb_meter_show(otb_meter *meter, size_t done, const char *doing) {
    const bool terminal = isatty(STDERR_FILENO);
    const double now = otb_wall_seconds();
    const bool due =
        terminal || done == meter->total || now - meter->shown >= SECONDS_BETWEEN_LINES;
    if (meter->runner->quiet || !due)
        return;
    meter->shown = now;
    char bar[BAR_WIDTH + 1] = "";
    for (size_t i = 0; i < BAR_WIDTH; i++)
        bar[i] = i * meter->total < done * BAR_WIDTH ? '#' : '.';
    const long elapsed = (long)(now - meter->started);
    fprintf(stderr, "%s[%s] %zu/%zu  %ld:%02ld  %s%s", terminal ? "\r" : "", bar, done,
            meter->total, elapsed / 60, elapsed % 60, doing, terminal ? "\033[K" : "\n");
}

void otb_meter_finish(otb_meter *meter) {
    otb_meter_show(meter, meter->total, "done");
    if (!meter->runner->quiet && isatty(STDERR_FILENO))
        fputc('\n', stderr);
}
