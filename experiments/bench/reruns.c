/* Running a solver again: on request, and by hand after a failure. */
#include "core/formats/files.h"
#include "experiments/bench/bench.h"

#include <string.h>

static const otb_entrant *entrant_of(const otb_job *job) {
    return &((const otb_trial *)job->context)->entrant;
}

/* A name alone stands for all the lines that start with it. */
static bool is_called(const char *line, const char *name) {
    const size_t length = strlen(name);
    return length == 0 ||
           (strncmp(line, name, length) == 0 && (!line[length] || line[length] == ' '));
}

otb_status otb_bench_redo(const otb_runner *runner, const otb_plan *plan, otb_words solvers,
                          otb_error *error) {
    for (size_t s = 0; s < solvers.count; s++) {
        bool found = false;
        for (size_t i = 0; !found && i < plan->count; i++)
            found = is_called(entrant_of(&plan->jobs[i])->line.text, solvers.items[s]);
        if (!found)
            return OTB_FAIL(error, OTB_BAD_INPUT, "--redo names '%s', which is not in this race",
                            solvers.items[s]);
    }
    for (size_t s = 0; s < solvers.count; s++)
        for (size_t i = 0; i < plan->count; i++)
            if (is_called(entrant_of(&plan->jobs[i])->line.text, solvers.items[s]))
                otb_runner_forget(runner, &plan->jobs[i]);
    return OTB_OK;
}

void otb_bench_tell_reuse(const otb_bench *bench, const otb_runner *runner, const otb_plan *plan) {
    OTB_SCOPED_POOL(scratch);
    otb_words told = {0};
    for (const otb_job *job = plan->jobs; job < plan->jobs + plan->count; job++) {
        const otb_plugin *plugin = entrant_of(job)->plugin;
        if (!plugin || plugin->command.count == 0 ||
            !otb_words_hold(bench->plugins, plugin->path) || otb_words_hold(told, plugin->name) ||
            !otb_job_has_record(runner, job))
            continue;
        otb_words_add(&scratch, &told, plugin->name);
        fprintf(stderr,
                "note: %s seems unchanged, so its stored answers stand. List what it loads from "
                "other folders under \"files\" in its manifest, or use --redo %s\n",
                plugin->name, plugin->name);
    }
}

void otb_bench_tell_failures(const otb_runner *runner, const otb_plan *plan) {
    OTB_SCOPED_POOL(scratch);
    otb_words told = {0};
    for (const otb_job *job = plan->jobs; job < plan->jobs + plan->count; job++) {
        const otb_trial *trial = job->context;
        const char *solver = trial->entrant.line.text;
        const char *folder = otb_job_folder(&scratch, runner, job);
        otb_text repeat = {.pool = &scratch};
        if (otb_words_hold(told, solver) ||
            otb_read_whole(&repeat, otb_format(&scratch, "%s/" OTB_PLUGIN_REPEAT, folder), NULL) !=
                OTB_OK)
            continue;
        otb_words_add(&scratch, &told, solver);
        fprintf(stderr,
                "note: %s failed on %s. All that it printed is in %s/" OTB_PLUGIN_OUTPUT
                ", beside its request. To repeat it:\n  %s",
                solver, trial->source->instance, folder, otb_text_string(&repeat));
    }
}
