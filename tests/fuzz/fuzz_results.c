/* Stored result tables, with all that a benchmark's report makes of them. */
#include "experiments/bench/summary.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_results table = {.pool = &pool};
    if (!fuzz_accepted(otb_results_read(&table, path, &error), &error, path))
        return 0;
    const otb_rows summary = otb_bench_summary(otb_results_rows(&table));
    otb_figure figure = {.pool = &pool};
    otb_bench_results_table(summary, &figure);
    otb_bench_accuracy_panels(summary, &figure);
    otb_bench_scaling_panels(summary, &figure);
    otb_bench_ranking(summary, &figure);
    otb_text script = {.pool = &pool};
    for (const otb_panel *panel = figure.first; panel; panel = panel->next)
        otb_gnuplot_panel(&script, &figure, panel);
    REQUIRE(!strpbrk(otb_text_string(&script), "`@"));
    return 0;
}
