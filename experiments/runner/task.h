/* Planning tasks, and what a task sees while it runs. */
#ifndef OTB_EXPERIMENTS_RUNNER_TASK_H
#define OTB_EXPERIMENTS_RUNNER_TASK_H

#include "catalog/catalog.h"

typedef struct otb_plan otb_plan;
typedef struct otb_task otb_task;
typedef otb_status (*otb_task_fn)(otb_task *task, otb_error *error);

/* The limits of the tasks added from now on; at first 120 seconds and 4 GB. The time is what
 * otb_task_options hands a solver. The task is killed at twice that and 10 seconds more, which
 * leaves room to generate and to check. */
void otb_plan_limits(otb_plan *plan, double seconds, double gigabytes);

/* Adds a task, given as "key=value key=value". The line is its identity, so lines must differ. */
void otb_plan_add(otb_plan *plan, const char *format, ...) OTB_PRINTF(2);

/* The task's settings. One that is absent reads as "", NaN or 0. */
const char *otb_task_text(const otb_task *task, const char *key);
double otb_task_real(const otb_task *task, const char *key);
size_t otb_task_size(const otb_task *task, const char *key);
bool otb_task_is(const otb_task *task, const char *key, const char *value);

/* Freed when the task ends. */
otb_pool *otb_task_pool(otb_task *task);

/* A seed made of the run's seed and `stream` alone, so that tasks can share an instance. */
uint64_t otb_task_seed(const otb_task *task, uint64_t stream);

/* Options with the task's limits, the run's threads, and a seed of this task's own. */
otb_options otb_task_options(const otb_task *task);

/* otb_generate on a formatted line, with otb_task_seed(stream). The task owns the instance. */
otb_status otb_task_generate(otb_task *task, uint64_t stream, otb_instance **instance,
                             otb_error *error, const char *format, ...) OTB_PRINTF(5);

/* otb_solve; null options are otb_task_options. The task owns the solution. */
otb_status otb_task_solve(otb_task *task, const otb_instance *instance, const char *solver,
                          const otb_options *options, otb_solution **solution, otb_error *error);

/* Rows are filled cell by cell. Starting a row stores the one before, so that a kill keeps it. */
void otb_task_row(otb_task *task);
void otb_task_put_real(otb_task *task, const char *column, double value);
void otb_task_put_text(otb_task *task, const char *column, const char *value);

/* Puts status, verified, value, lower_bound, upper_bound, error, seconds, cpu_seconds, iterations
 * and work. The name of every column that holds a time must end in "seconds". */
void otb_task_put_report(otb_task *task, const otb_report *report);

#endif
