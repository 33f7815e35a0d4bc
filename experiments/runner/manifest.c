#include "experiments/runner/manifest.h"

#include "core/base/memory.h"
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "core/formats/output.h"
#include "core/kernels/simd.h"
#include "experiments/runner/internal.h"
#include "provenance.h"

#include <cblas.h>
#include <glpk.h>
#include <gsl/gsl_version.h>
#include <lemon/config.h>
#include <libqhull_r/libqhull_r.h>
#include <mpfr.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

enum { RESULTS_VERSION = 1 };
static const char results_format[] = "otbench-results";

const char *otb_processor_name(otb_pool *pool) {
    otb_text info = {.pool = pool};
    otb_read_whole(&info, "/proc/cpuinfo", NULL);
    const char *field = strstr(otb_text_string(&info), "model name");
    const char *name = field ? strstr(field, ": ") : NULL;
    return name ? otb_format(pool, "%.*s", (int)strcspn(name + 2, "\n"), name + 2) : "unknown";
}

const char *otb_blas_name(void) {
    return openblas_get_config();
}

static json_t *library_versions(void) {
    return json_pack("{s:s, s:s, s:s, s:s, s:s, s:s, s:s}", "gsl", gsl_version, "glpk",
                     glp_version(), "lemon", LEMON_VERSION, "qhull", qh_version, "openblas",
                     otb_blas_name(), "mpfr", mpfr_get_version(), "jansson", jansson_version_str());
}

json_t *otb_this_machine(otb_pool *pool) {
    struct utsname system = {0};
    uname(&system);
    return otb_json_adopt(
        pool, json_pack("{s:o, s:I, s:I, s:s, s:s, s:o}", "cpu",
                        otb_json_string(otb_processor_name(pool)), "cores",
                        (json_int_t)sysconf(_SC_NPROCESSORS_ONLN), "memory_gb",
                        (json_int_t)(otb_physical_memory() / 1000000000), "system",
                        otb_format(pool, "%s %s", system.sysname, system.machine), "kernels",
                        otb_simd_name(otb_simd_active()), "libraries", library_versions()));
}

otb_status otb_manifest_new(otb_pool *pool, const otb_runner *runner, const char *kind,
                            json_t **manifest, otb_error *error) {
    const time_t now = time(NULL);
    struct tm calendar;
    char date[32];
    strftime(date, sizeof date, "%Y-%m-%d", gmtime_r(&now, &calendar));
    *manifest = otb_json_adopt(
        pool, json_pack("{s:s, s:i, s:s, s:s, s:s, s:s, s:s, s:s, s:s, s:I, s:I, s:b, s:I}",
                        "format", results_format, "version", RESULTS_VERSION, "kind", kind, "date",
                        date, "otbench", otb_version(), "commit", OTB_COMMIT, "build",
                        otb_hash_name(pool, runner->build), "compiler", OTB_COMPILER, "flags",
                        OTB_FLAGS, "threads", (json_int_t)runner->threads, "jobs",
                        (json_int_t)(runner->jobs ? runner->jobs : 1), "slurm", runner->slurm,
                        "seed", (json_int_t)runner->seed));
    if (json_object_update(*manifest, otb_this_machine(pool)) != 0)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    return otb_pool_status(pool, error);
}

otb_status otb_manifest_set_machine(const otb_runner *runner, const otb_plan *plan,
                                    const char *group, json_t *manifest, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_words seen = {0};
    otb_text listed = {.pool = &scratch};
    for (size_t i = 0; i < plan->count; i++) {
        OTB_SCOPED_POOL(reading);
        otb_record record;
        if (strcmp(plan->jobs[i].group, group) != 0)
            continue;
        OTB_TRY(otb_record_read(&reading, runner, &plan->jobs[i], &record, error));
        const char *processor = otb_manifest_text(record.machine, "cpu");
        if (!*processor || otb_words_hold(seen, processor))
            continue;
        if (seen.count == 0 && json_object_update(manifest, record.machine) != 0)
            return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
        otb_text_add(&listed, "%s%s", seen.count ? "; " : "", processor);
        otb_words_add(&scratch, &seen, otb_format(&scratch, "%s", processor));
    }
    OTB_TRY(otb_pool_status(&scratch, error));
    if (seen.count < 2)
        return OTB_OK;
    fprintf(stderr,
            "warning: %s ran on %zu kinds of processor (%s), so its times mix machines; see the "
            "column `processor`, and choose one kind with --sbatch=--constraint=FEATURE\n",
            group, seen.count, listed.chars);
    return otb_json_set(manifest, "processors", otb_json_string(listed.chars), error);
}

const char *otb_manifest_text(const json_t *manifest, const char *key) {
    const char *text = json_string_value(json_object_get(manifest, key));
    return text ? text : "";
}

const char *otb_manifest_shown(otb_pool *pool, const json_t *manifest, const char *key) {
    const json_t *value = json_object_get(manifest, key);
    return json_is_integer(value) ? otb_format(pool, "%lld", json_integer_value(value))
                                  : otb_manifest_text(manifest, key);
}

static const char *stored_path(otb_pool *pool, const char *folder, const char *name,
                               const char *suffix) {
    return otb_format(pool, "%s/results/%s%s", folder, name, suffix);
}

otb_status otb_stored_write(const char *folder, const otb_stored *stored, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *manifest = stored_path(&scratch, folder, stored->name, ".json");
    OTB_TRY(otb_make_folder(stored_path(&scratch, folder, "", ""), error));
    /* A kill between the two files must not leave a new table under an old manifest. */
    unlink(manifest);
    OTB_TRY(otb_results_write(&stored->table, stored_path(&scratch, folder, stored->name, ".csv"),
                              error));
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, manifest, &output, error));
    json_dumpf(stored->manifest, output->stream, JSON_INDENT(1) | JSON_REAL_PRECISION(17));
    fputc('\n', output->stream);
    return otb_output_commit(output, error);
}

static otb_status read_manifest(otb_pool *pool, const char *folder, const char *name,
                                json_t **manifest, otb_error *error) {
    const char *path = stored_path(pool, folder, name, ".json");
    OTB_TRY(otb_json_read(pool, path, manifest, error));
    if (strcmp(otb_manifest_text(*manifest, "format"), results_format) != 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: expected \"format\": \"%s\"", path,
                        results_format);
    const double version = json_number_value(json_object_get(*manifest, "version"));
    if (version != RESULTS_VERSION)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: format version %g; this otbench reads version %d", path, version,
                        RESULTS_VERSION);
    return OTB_OK;
}

otb_status otb_stored_read(otb_pool *pool, const char *folder, const char *name, otb_stored *stored,
                           otb_error *error) {
    *stored = (otb_stored){.name = name, .table = {.pool = pool}};
    OTB_TRY(read_manifest(pool, folder, name, &stored->manifest, error));
    return otb_results_read(&stored->table, stored_path(pool, folder, name, ".csv"), error);
}

otb_status otb_stored_read_all(otb_pool *pool, const char *folder, const char *kind,
                               otb_stored **stored, size_t *count, otb_error *error) {
    const otb_words names = otb_list_folder(pool, stored_path(pool, folder, "", ""), ".json");
    *stored = OTB_NEW(pool, names.count, otb_stored);
    *count = 0;
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < names.count; i++) {
        json_t *manifest;
        OTB_TRY(read_manifest(pool, folder, names.items[i], &manifest, error));
        if (strcmp(otb_manifest_text(manifest, "kind"), kind) == 0)
            OTB_TRY(otb_stored_read(pool, folder, names.items[i], &(*stored)[(*count)++], error));
    }
    return OTB_OK;
}
