/* Building a plan, and naming its jobs. */
#include "core/base/random.h"
#include "core/formats/files.h"
#include "experiments/runner/internal.h"
#include "experiments/runner/manifest.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void otb_plan_limits(otb_plan *plan, double seconds, double gigabytes) {
    plan->next.seconds = seconds;
    plan->next.memory = (size_t)(gigabytes * 1e9);
}

void otb_plan_group(otb_plan *plan, const char *group, otb_task_fn run) {
    plan->next = (otb_job){.group = group, .run = run};
    otb_plan_limits(plan, 120, 4);
}

void otb_plan_add(otb_plan *plan, const char *format, ...) {
    otb_text line = {.pool = plan->pool};
    va_list arguments;
    va_start(arguments, format);
    otb_text_add_list(&line, format, arguments);
    va_end(arguments);
    if (!OTB_RESERVE(plan->pool, plan->jobs, plan->capacity, plan->count + 1, otb_job))
        return;
    plan->next.line = otb_text_string(&line);
    plan->jobs[plan->count++] = plan->next;
}

double otb_job_deadline(const otb_job *job) {
    return 2 * job->seconds + 10 + job->untimed_seconds;
}

otb_status otb_runner_identify(otb_runner *runner, otb_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    OTB_TRY(otb_pool_status(plan->pool, error));
    runner->build = 0;
    OTB_TRY(otb_hash_file("/proc/self/exe", &runner->build, error));
    const char *kernels = getenv("OTBENCH_SIMD");
    const char *shared = otb_format(&scratch, "%" PRIx64 "|%s|%s|%s|%" PRIu64 "|%zu", runner->build,
                                    otb_processor_name(&scratch), kernels ? kernels : "",
                                    otb_blas_name(), runner->seed, runner->threads);
    for (size_t i = 0; i < plan->count; i++) {
        otb_job *job = &plan->jobs[i];
        const char *key = otb_format(&scratch, "%s|%s|%s|%a|%zu", shared, job->group, job->line,
                                     job->seconds, job->memory);
        job->id = otb_hash_bytes(job->fingerprint, key, strlen(key));
        for (size_t earlier = 0; earlier < i; earlier++)
            if (plan->jobs[earlier].id == job->id)
                return OTB_FAIL(error, OTB_BAD_INPUT, "%s lists a task twice: %s", job->group,
                                job->line);
    }
    return otb_pool_status(&scratch, error);
}
