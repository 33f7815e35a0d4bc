/* The descriptor that every solver has, built in or plugged in. */
#ifndef OTBENCH_SOLVER_H
#define OTBENCH_SOLVER_H

#include "otbench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum otb_param_kind {
    OTB_PARAM_FLAG,
    OTB_PARAM_INTEGER,
    OTB_PARAM_REAL,
    OTB_PARAM_CHOICE,
    OTB_PARAM_TEXT
} otb_param_kind;

/* One KEY=VALUE option. A list of them ends with a zeroed entry. */
typedef struct otb_param {
    const char *name;
    otb_param_kind kind;
    const char *fallback; /* the default, as a user would type it; null: absent unless given */
    const char *help;
    const char *choices; /* "a|b|c", for a choice */
    double min, max;     /* the range of a number, ends included; ignored when both are 0 */
} otb_param;

/* The value of an option. Numbers fill both `integer` and `real`; a choice gives its position. */
typedef struct otb_setting {
    bool present; /* given, or taken from the fallback */
    bool flag;
    int64_t integer;
    double real;
    size_t choice;
    const char *text;
} otb_setting;

typedef enum otb_solver_kind {
    OTB_SOLVER_PLUGIN,
    OTB_SOLVER_THESIS, /* takes the steps that the thesis prints */
    OTB_SOLVER_TUNED,
    OTB_SOLVER_BASELINE
} otb_solver_kind;

/* The state of one solve: options, clock, counters and the callback. */
typedef struct otb_run otb_run;

typedef otb_status (*otb_solve_fn)(const otb_instance *instance, otb_run *run,
                                   otb_solution *solution, otb_error *error);

typedef struct otb_solver {
    size_t size; /* sizeof(otb_solver) */
    const char *name;
    const char *problem;
    const char *summary;
    otb_solver_kind kind;
    /* The accuracy when none is asked for. 0: exact. INFINITY: it has no fixed one. */
    double default_eps;
    const char *work_unit;
    const otb_param *params; /* may be null */
    /* Optional and cheap. Refuses an instance, with the reason, as OTB_UNSUPPORTED. */
    otb_status (*accepts)(const otb_instance *instance, otb_error *error);
    otb_solve_fn solve;
    /* Optional. Runs off the clock after `solve`, for a method that has no certificate of its own:
     * it may score or certify the answer, and may not improve it. Its run ends soon after a time
     * limit. */
    otb_solve_fn certify;
} otb_solver;

/* A shared library is a plug-in if it defines this symbol. */
OTB_API extern const otb_solver otb_plugin_solver;

/* The options with every default resolved. */
OTB_API const otb_options *otb_run_options(const otb_run *run);

/* The value of the descriptor's params[index]. */
OTB_API const otb_setting *otb_run_setting(const otb_run *run, size_t index);

/* Counts one iteration that did `work` units and tells the callback. Returns false once a limit is
 * reached or the solve is cancelled: return the best answer then. Test for convergence first. */
OTB_API bool otb_run_step(otb_run *run, uint64_t work);

/* otb_solve with a descriptor of the caller's own. */
OTB_API otb_status otb_solve_with(const otb_instance *instance, const otb_solver *solver,
                                  const otb_options *options, otb_solution **solution,
                                  otb_error *error);

#ifdef __cplusplus
}
#endif
#endif
