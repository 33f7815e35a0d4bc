#include "solvers/scale/deadline.h"

/* Rounding takes about as long as checking. The iterations keep a quarter of the limit at least. */
static const double checks_in_reserve = 2, max_reserve = 0.75;

otb_deadline otb_deadline_start(otb_run *run, double checking, bool has_cheaper_answer) {
    const double limit = run->options.time_limit;
    const double reserve = checks_in_reserve * checking - otb_run_grace(limit);
    if (reserve > 0 && reserve <= max_reserve * limit)
        run->options.time_limit -= reserve;
    return (otb_deadline){run, limit, has_cheaper_answer ? checking : 0, 0, false};
}

void otb_deadline_end(otb_deadline *deadline) {
    deadline->run->options.time_limit = deadline->limit;
}

bool otb_deadline_check(otb_deadline *deadline) {
    if (!deadline || deadline->missed)
        return deadline != NULL;
    otb_run *run = deadline->run;
    if (!otb_run_expired(run) || run->stop != OTB_STOP_TIME)
        return false;
    const double now = otb_run_seconds(run);
    if (deadline->end == 0) {
        const bool cancelled = deadline->limit == 0 || now < run->options.time_limit;
        const double stop = cancelled ? now : deadline->limit;
        deadline->end = stop + otb_run_grace(stop);
    }
    deadline->missed = now + deadline->checking > deadline->end;
    return deadline->missed;
}
