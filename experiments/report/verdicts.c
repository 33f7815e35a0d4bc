#include "experiments/report/verdicts.h"

#include "experiments/report/page.h"

#include <string.h>

static otb_rows empirical(otb_rows claims) {
    return otb_rows_with_text(claims, "kind", "empirical");
}

static otb_rows judged(otb_rows claims, otb_verdict verdict) {
    return otb_rows_with_text(claims, "verdict", otb_verdict_name(verdict));
}

static const char *cell(otb_rows claims, size_t row, const char *column) {
    return otb_html(claims.pool, otb_rows_text(claims, row, column));
}

const char *otb_claims_tally(otb_rows claims) {
    const otb_rows counted = empirical(claims);
    otb_text tally = {.pool = claims.pool};
    otb_text_add(&tally, "%zu empirical claim%s", counted.count, counted.count == 1 ? "" : "s");
    const char *separator = ": ";
    for (otb_verdict verdict = 0; verdict < OTB_VERDICTS; verdict++) {
        const size_t count = judged(counted, verdict).count;
        if (count > 0) {
            otb_text_add(&tally, "%s%zu %s", separator, count, otb_verdict_name(verdict));
            separator = ", ";
        }
    }
    return otb_text_string(&tally);
}

static size_t count_in_chapter(otb_rows claims, const char *prefix) {
    size_t count = 0;
    for (size_t row = 0; row < claims.count; row++)
        count += strncmp(otb_rows_text(claims, row, "section"), prefix, strlen(prefix)) == 0;
    return count;
}

static void add_reproduced(otb_text *page, otb_rows claims) {
    static const struct {
        const char *prefix, *topic;
    } chapters[] = {{"2.", "Greenkhorn"},
                    {"4.", "minimum mean cycles"},
                    {"6.", "multimarginal transport"},
                    {"7.", "barycenters"}};
    const otb_rows reproduced = judged(claims, OTB_REPRODUCED);
    otb_text_add(page, "<p>These results test %s. Reproduced are", otb_claims_tally(claims));
    const char *separator = " ";
    for (size_t c = 0; c < OTB_COUNT(chapters); c++) {
        const size_t count = count_in_chapter(claims, chapters[c].prefix);
        if (count > 0) {
            otb_text_add(page, "%s%zu of %zu on %s", separator,
                         count_in_chapter(reproduced, chapters[c].prefix), count,
                         chapters[c].topic);
            separator = ", ";
        }
    }
    otb_text_add(page, ".</p>\n");
}

void otb_page_findings(otb_text *page, otb_rows claims) {
    static const struct {
        otb_verdict verdict;
        const char *lead;
    } groups[] = {{OTB_NOT_REPRODUCED, "These claims did not reproduce"},
                  {OTB_PARTLY, "These hold in some cases and fail in others"},
                  {OTB_INCONCLUSIVE, "The results are too few or too close to decide these"}};
    const otb_rows counted = empirical(claims);
    if (counted.count == 0)
        return;
    add_reproduced(page, counted);
    for (size_t g = 0; g < OTB_COUNT(groups); g++) {
        const otb_rows group = judged(counted, groups[g].verdict);
        if (group.count == 0)
            continue;
        otb_text_add(page, "<p><b>%s.</b>", groups[g].lead);
        for (size_t row = 0; row < group.count; row++)
            otb_text_add(page, " %s", cell(group, row, "summary"));
        otb_text_add(page, "</p>\n");
    }
}

static void add_verdict(otb_text *page, otb_rows claims, size_t row, bool with_evidence) {
    const char *verdict = cell(claims, row, "verdict");
    otb_text_add(page, "<td>");
    if (*verdict)
        otb_text_add(page, "<span class=\"verdict %s\">%s</span>",
                     strcmp(verdict, "not reproduced") == 0 ? "not-reproduced"
                     : strchr(verdict, ' ')                 ? ""
                                                            : verdict,
                     verdict);
    if (with_evidence)
        otb_text_add(page, " %s", cell(claims, row, "evidence"));
    otb_text_add(page, "</td>");
}

static void add_table(otb_text *page, otb_rows claims, otb_rows reference, bool with_evidence) {
    otb_text_add(page,
                 "<div class=\"scroll\"><table>\n<tr><th>section</th><th>kind</th><th>claim</th>"
                 "<th>this run</th>%s</tr>\n",
                 reference.count ? "<th>reference run</th>" : "");
    for (size_t row = 0; row < claims.count; row++) {
        const bool timing = strcmp(otb_rows_text(claims, row, "timing"), "yes") == 0;
        otb_text_add(page, "<tr><td>%s</td><td>%s%s</td>", cell(claims, row, "section"),
                     cell(claims, row, "kind"), timing ? ",&nbsp;timing" : "");
        if (with_evidence)
            otb_text_add(page, "<td>%s</td>", cell(claims, row, "statement"));
        else
            otb_text_add(page, "<td>%s <a href=\"#%s\">%s</a></td>", cell(claims, row, "summary"),
                         cell(claims, row, "experiment"), cell(claims, row, "experiment"));
        add_verdict(page, claims, row, with_evidence);
        if (reference.count)
            add_verdict(page,
                        otb_rows_with_text(reference, "claim", otb_rows_text(claims, row, "claim")),
                        0, with_evidence);
        otb_text_add(page, "</tr>\n");
    }
    otb_text_add(page, "</table></div>\n");
}

void otb_page_ledger(otb_text *page, otb_rows claims, otb_rows reference) {
    if (claims.count == 0)
        return;
    otb_text_add(page,
                 "<h2 id=\"claims\">The thesis's claims</h2>\n<p>Each is a test on the stored "
                 "results. Its threshold and evidence stand under its figure, with 95%% intervals "
                 "in square brackets; a time that was measured once gets a factor 2 each "
                 "way.%s</p>\n",
                 reference.count ? " The reference run is the published one, at thesis scale; a "
                                   "smaller scale may not reach the sizes at which a claim holds."
                                 : "");
    if (empirical(claims).count > 0)
        add_table(page, empirical(claims), reference, false);
    const otb_rows others = otb_rows_where(claims, "kind!=empirical");
    if (others.count == 0)
        return;
    otb_text_add(page, "<h3>Theorems and illustrations</h3>\n<p>These check otbench more than the "
                       "thesis's experiments, and no total counts them.</p>\n");
    add_table(page, others, reference, false);
}

void otb_page_evidence(otb_text *page, otb_rows claims, otb_rows reference) {
    if (claims.count > 0)
        add_table(page, claims, reference, true);
}
