/* A suite's targets beside what was measured. */
#include "experiments/bench/fields.h"
#include "experiments/bench/summary.h"
#include "experiments/runner/manifest.h"

#include <math.h>
#include <string.h>

static bool has_outcome(otb_rows row, const char *outcome) {
    return strcmp(otb_rows_text(row, 0, "outcome"), outcome) == 0;
}

/* The time to a verified answer; or for a unit of work, where a capped solve counts too. */
static double cost(otb_rows row, bool per_work) {
    const double seconds = otb_rows_real(row, 0, "seconds");
    if (per_work && (has_outcome(row, "solved") || has_outcome(row, "iteration_limit")))
        return seconds / otb_rows_real(row, 0, "work");
    return has_outcome(row, "solved") ? seconds : (double)NAN;
}

static void add_line(otb_figure *figure, otb_rows own, const char *measure, const char *measured,
                     const char *wanted, double margin) {
    const char *verdict = margin >= 0 ? "met" : margin < 0 ? "missed" : "not measured";
    otb_figure_table_row(figure, "%s\t%s\t%s\t%s\t%s\t%s",
                         otb_display_cell(figure->pool, otb_rows_text(own, 0, "cell")),
                         otb_display_cell(figure->pool, otb_rows_text(own, 0, "solver")),
                         otb_display_cell(figure->pool, measure), measured, wanted, verdict);
}

/* A solver that ran and did not solve misses its target; one that was skipped is not measured. */
static double margin_of(otb_rows own, double own_cost, double margin) {
    return isnan(own_cost) && !has_outcome(own, "skipped") ? -1 : margin;
}

static void add_speedup(otb_figure *figure, otb_rows instance, otb_rows own, const json_t *target) {
    otb_pool *pool = figure->pool;
    const bool per_work = strcmp(otb_manifest_text(target, "per"), "work") == 0;
    otb_words peers = {0};
    otb_field_words(pool, target, "peers", &peers, NULL);
    const char *fastest = peers.count ? peers.items[0] : "";
    double least = NAN;
    bool cut_off = false;
    for (size_t i = 0; i < peers.count; i++) {
        otb_rows peer = otb_rows_with_text(instance, "solver", peers.items[i]);
        if (peer.count > 1)
            peer = otb_rows_with_text(peer, "eps", otb_rows_text(own, 0, "eps"));
        /* A peer that ran out of time needs at least its limit. */
        const bool late = !per_work && has_outcome(peer, "time_limit");
        const double peer_cost = late ? otb_rows_real(peer, 0, "time_limit") : cost(peer, per_work);
        if (!isnan(peer_cost) && !(least <= peer_cost)) {
            least = peer_cost;
            fastest = peers.items[i];
            cut_off = late;
        }
    }
    const double own_cost = cost(own, per_work);
    const double ratio = least / own_cost;
    const double wanted = json_number_value(json_object_get(target, "speedup"));
    add_line(figure, own,
             otb_format(pool, "speed-up%s over %s", per_work ? " per unit of work" : "", fastest),
             otb_format(pool, "%s%s", cut_off ? "over " : "", otb_short_number(pool, ratio)),
             otb_format(pool, "at least %.3g", wanted), margin_of(own, own_cost, ratio - wanted));
}

static void add_ceiling(otb_figure *figure, otb_rows own, const json_t *target, const char *key,
                        const char *column) {
    const json_t *ceiling = json_object_get(target, key);
    if (!ceiling)
        return;
    const double own_cost = cost(own, false);
    const double measured = isnan(own_cost) ? (double)NAN : otb_rows_real(own, 0, column);
    add_line(figure, own, key, otb_short_number(figure->pool, measured),
             otb_format(figure->pool, "at most %g", json_number_value(ceiling)),
             margin_of(own, own_cost, json_number_value(ceiling) - measured));
}

void otb_bench_targets_table(otb_rows summary, const json_t *targets, otb_figure *figure) {
    if (json_array_size(targets) == 0)
        return;
    otb_figure_table(figure, "Targets");
    otb_figure_table_row(figure, "instance\tsolver\tmeasure\tmeasured\ttarget\tverdict");
    for (size_t t = 0; t < json_array_size(targets); t++) {
        const json_t *target = json_array_get(targets, t);
        const otb_rows rows = otb_rows_with_text(
            otb_rows_with_text(summary, "case", otb_manifest_text(target, "case")), "solver",
            otb_manifest_text(target, "solver"));
        for (size_t row = 0; row < rows.count; row++) {
            const otb_rows own = {rows.table, rows.pool, rows.index + row, 1};
            if (json_object_get(target, "speedup"))
                add_speedup(
                    figure,
                    otb_rows_with_text(summary, "instance", otb_rows_text(own, 0, "instance")), own,
                    target);
            add_ceiling(figure, own, target, "seconds", "seconds");
            add_ceiling(figure, own, target, "megabytes", "peak_megabytes");
        }
    }
}
