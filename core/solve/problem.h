/* The descriptor of a problem: how its instances are read and its answers are checked and stored.
 * `data` and `answer` below point to the problem's own two structs. */
#ifndef OTB_CORE_SOLVE_PROBLEM_H
#define OTB_CORE_SOLVE_PROBLEM_H

#include "core/base/notes.h"
#include "core/base/run.h"

#include <jansson.h>

typedef struct otb_problem otb_problem;

struct otb_instance {
    const otb_problem *problem;
    otb_pool pool;       /* owns `data` and all that it points to */
    void *data;          /* never changed by a solver */
    const char *options; /* the problem's options as they were read; may be null */
    otb_notes notes;     /* what was read, and what is in doubt */
};

struct otb_solution {
    const otb_problem *problem;
    otb_pool pool;  /* owns `answer` and all that it points to */
    void *answer;   /* zeroed at first; the solver fills it */
    bool empty;     /* set by a solver that reached a limit before it had any answer */
    bool unchecked; /* the check ran out of time, so the answer may well be right */
    /* Set by a solver that knows it: an accuracy at which its own rounding cannot make it fail. */
    double resolution;
    otb_report report;
};

/* What a checker found. It starts with every number NaN, for "none". */
typedef struct otb_check {
    bool rejected;
    bool abandoned; /* rejected for lack of time alone */
    char reason[256];
    bool infeasible; /* the answer proves that the instance has no solution */
    double value, lower_bound, upper_bound;
    double scale;  /* a gap within 1e-9 * scale is optimal */
    double error;  /* what eps bounds; left NaN, it is the gap */
    double target; /* an accuracy that the instance itself asks for, in place of eps */
    /* The part of the value that is only a precaution, so that a file may state that much less. */
    double precaution;
    /* The check's own clock. Once otb_run_expired says so, a checker settles for the lower bound
     * that it has proved, or none. It finishes the feasibility and the value of a sparse answer. */
    otb_run *clock;
} otb_check;

struct otb_problem {
    const char *name;
    const char *summary;
    const char *inputs;  /* the usage line, such as "MEASURE MEASURE" */
    const char *example; /* the arguments of a typical solve */
    /* For an application of another problem: that problem's name. The data and the answer then
     * start with that problem's structs, and its solvers apply. */
    const char *extends;
    size_t min_inputs, max_inputs;
    const otb_param *params; /* each is a --name option of `solve` and `verify` */
    size_t data_size, answer_size;

    /* Fills instance->data, which is zeroed. */
    otb_status (*read)(otb_instance *instance, const char *const *paths, size_t count,
                       const otb_setting *settings, otb_error *error);
    /* Writes a generated instance as the file, or folder of files, `path`. Appends to `arguments`
     * the inputs and options with which `solve` reads it back. */
    otb_status (*write)(const void *data, const char *path, otb_words *arguments, otb_pool *pool,
                        otb_error *error);
    /* Writes NAME.npy files into `folder` and scalars into `fields`, for a command plug-in. */
    otb_status (*export_arrays)(const void *data, const char *folder, json_t *fields,
                                otb_error *error);

    /* Recomputes feasibility, value and bounds, sharing no logic with a solver and trusting nothing
     * in the answer: not its sizes, indices or signs. A wrong answer is otb_reject, not an error.
     */
    otb_status (*check)(const void *data, const void *answer, otb_check *check, otb_error *error);

    /* The "answer" object of a solution file, and back. */
    otb_status (*save_answer)(const void *data, const void *answer, json_t *object,
                              otb_error *error);
    otb_status (*load_answer)(const void *data, const json_t *object, otb_solution *solution,
                              otb_error *error);
    /* Optional: the further fields that `solve` prints for an accepted answer, such as "cycle". */
    otb_status (*describe)(const void *data, const void *answer, json_t *fields, otb_error *error);
    /* Optional: what `--out FILE.csv` writes, and the other formats that the name may choose. */
    otb_status (*write_table)(const void *data, const void *answer, const char *path,
                              otb_error *error);
};

bool otb_problem_takes(const otb_problem *problem, const otb_solver *solver);

/* An instance with zeroed data. Free it with otb_instance_free. */
otb_status otb_instance_new(const otb_problem *problem, otb_instance **instance, otb_error *error);

/* Ends a constructor: if `status` is a failure, frees and nulls the instance. Returns `status`. */
otb_status otb_instance_finish(otb_instance **instance, otb_status status);

otb_status otb_problem_read(const otb_problem *problem, const char *const *paths, size_t count,
                            const char *settings, otb_instance **instance, otb_error *error);

otb_status otb_solution_new(const otb_problem *problem, otb_solution **solution, otb_error *error);

/* Hand the object to a pool, which frees it. Null if that fails. */
otb_instance *otb_pool_adopt_instance(otb_pool *pool, otb_instance *instance);
otb_solution *otb_pool_adopt_solution(otb_pool *pool, otb_solution *solution);

/* Marks the answer as wrong and returns OTB_OK, so that a checker can `return otb_reject(...)`.
 * The first reason is kept. */
otb_status otb_reject(otb_check *check, const char *format, ...) OTB_PRINTF(2);

/* Returns OTB_OK. For a dense plan whose sums the clock has cut short: nothing is known of it. */
otb_status otb_abandon(otb_check *check);

#endif
