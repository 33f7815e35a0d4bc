#include "solvers/mmc/parts.h"

#include "core/base/numeric.h"

#include <string.h>

/* A method runs again when its span has shrunk by this factor, which is six bits of precision. */
enum { REFINING_GAIN = 64 };
/* Each reduction gains about 45 bits, and doubles span 2100. */
enum { MAX_REDUCTIONS = 48 };
/* The span may be this many times what the cycle pays before the method's rounding, of about 2^-53
 * of the span, nears the 2^-30 of that cost which is optimal. */
static const double widest_span = 0x1p16;

otb_status otb_mmc_accepts_stored(const otb_instance *instance, otb_error *error) {
    const otb_mmc *mmc = instance->data;
    if (!mmc->oracle)
        return OTB_OK;
    return OTB_FAIL(error, OTB_UNSUPPORTED,
                    "it needs a stored graph; ammc and ammc-scaled take oracles");
}

double otb_mmc_step_cost(const otb_mmc_digraph *part, const otb_mmc_found *found, size_t i) {
    const otb_mmc_row row = otb_mmc_row_at(part, OTB_MMC_OUT, found->cycle[i]);
    const uint32_t next = found->cycle[i + 1 < found->length ? i + 1 : 0];
    double cost = INFINITY;
    for (size_t k = 0; k < row.count; k++)
        if (row.end[k] == next && row.cost[k] < cost)
            cost = row.cost[k];
    return cost;
}

void otb_mmc_measure(const otb_mmc_digraph *part, otb_mmc_found *found) {
    const double first = otb_mmc_step_cost(part, found, 0);
    long double excess = 0;
    for (size_t i = 1; i < found->length; i++)
        excess += (long double)otb_mmc_step_cost(part, found, i) - first;
    found->mean = first + excess / (long double)found->length;
}

void otb_mmc_show(const otb_mmc_digraph *part, otb_run *run, long double mean, double bound) {
    const otb_mmc *mmc = part->mmc;
    const bool whole = part->vertex_count == mmc->arcs.vertex_count;
    const double value = otb_mmc_value_of(mmc, (double)mean);
    const double other = whole ? otb_mmc_value_of(mmc, bound) : (double)NAN;
    run->progress.value = value;
    run->progress.lower_bound = mmc->maximise ? value : other;
    run->progress.upper_bound = mmc->maximise ? other : value;
    run->progress.error = fabs(value - other);
}

typedef struct splitter {
    otb_mmc_digraph graph;
    otb_components components;
    otb_sparse inner; /* room for the arcs of one component */
    otb_mmc_policy policy;
    otb_mmc_found found;
} splitter;

/* The arcs out of the vertices of component c that stay inside it. */
static otb_mmc_digraph cut_out(splitter *s, size_t c) {
    const otb_components *components = &s->components;
    if (components->count == 1)
        return s->graph;
    const size_t n = otb_component_size(components, c);
    otb_mmc_digraph part = {
        .mmc = s->graph.mmc, .vertex_count = n, .least = INFINITY, .greatest = -INFINITY};
    for (size_t i = 0; i < n; i++) {
        const size_t v = components->members[components->first[c] + i];
        const otb_mmc_row row = otb_mmc_row_at(&s->graph, OTB_MMC_OUT, v);
        for (size_t k = 0; k < row.count; k++) {
            if (components->of[row.end[k]] != c)
                continue;
            const double cost = row.cost[k];
            s->inner.col[part.arc_count] = components->place[row.end[k]];
            s->inner.values[part.arc_count++] = cost;
            part.least = cost < part.least ? cost : part.least;
            part.greatest = cost > part.greatest ? cost : part.greatest;
        }
        s->inner.start[i + 1] = part.arc_count;
    }
    s->inner.rows = s->inner.cols = n;
    part.stored[OTB_MMC_OUT] = s->inner;
    return part;
}

/* A method that finishes counts its last iteration without testing the limits, so that is done
 * before the next one starts. */
static bool may_start(otb_run *run) {
    const uint64_t cap = run->options.max_iterations;
    if (run->stop == OTB_STOP_NONE && cap > 0 && run->progress.iterations >= cap)
        run->stop = OTB_STOP_ITERATIONS;
    return !otb_run_expired(run);
}

static otb_status solve_part(splitter *s, otb_mmc_digraph *part, const otb_mmc_method *method,
                             otb_run *run, otb_error *error) {
    otb_mmc_found *found = &s->found;
    otb_fill(found->potentials, part->vertex_count, 0);
    found->mean = INFINITY;
    s->policy.vertex_count = part->vertex_count;
    otb_mmc_policy_greedy(&s->policy, part, found->potentials);
    otb_mmc_policy_offer(&s->policy, found);
    otb_mmc_measure(part, found);
    OTB_SCOPED_POOL(scratch);
    for (long double span = found->mean - part->least; span > 0 && may_start(run);) {
        if (!part->mmc->oracle && !part->stored[OTB_MMC_IN].start)
            OTB_TRY(otb_sparse_transpose(&scratch, &part->stored[OTB_MMC_OUT],
                                         &part->stored[OTB_MMC_IN], error));
        OTB_TRY(method->solve(part, run, found, method->context, error));
        if (!method->refine || found->mean - part->least > span / REFINING_GAIN)
            break;
        span = found->mean - part->least;
        otb_fill(found->potentials, part->vertex_count, 0);
    }
    part->stored[OTB_MMC_IN] = (otb_sparse){0};
    return OTB_OK;
}

static bool is_resolved(const otb_mmc_digraph *part, const otb_mmc_found *found, long double span) {
    double paid = 0;
    for (size_t i = 0; i < found->length; i++)
        paid += fabs(otb_mmc_step_cost(part, found, i));
    return span <= widest_span * paid / (double)found->length;
}

/* Replaces each cost by c(u, v) + p(u) - p(v), with one rounding, and finds their range. */
static void reduce_costs(otb_mmc_digraph *part, const double *potentials) {
    const otb_sparse *arcs = &part->stored[OTB_MMC_OUT];
    part->least = INFINITY;
    part->greatest = -INFINITY;
    for (size_t u = 0; u < part->vertex_count; u++) {
        for (size_t a = arcs->start[u]; a < arcs->start[u + 1]; a++) {
            const double terms[] = {potentials[u], -potentials[arcs->col[a]], arcs->values[a]};
            arcs->values[a] = otb_sum_array(terms, OTB_COUNT(terms));
            part->least = fmin(part->least, arcs->values[a]);
            part->greatest = fmax(part->greatest, arcs->values[a]);
        }
    }
}

/* A huge negative arc that no good cycle takes leaves the method too few digits for the others.
 * Reduced costs give every cycle the same mean, and have no such arc, so those are solved next. */
static otb_status solve_reduced(splitter *s, const otb_mmc_digraph *part,
                                const otb_mmc_method *method, otb_run *run, otb_error *error) {
    otb_mmc_found *found = &s->found;
    const size_t n = part->vertex_count;
    OTB_SCOPED_POOL(scratch);
    otb_mmc_digraph reduced = *part;
    reduced.stored[OTB_MMC_OUT].values =
        OTB_COPY(&scratch, part->stored[OTB_MMC_OUT].values, part->arc_count, double);
    double *total = OTB_COPY(&scratch, found->potentials, n, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t round = 0; round < MAX_REDUCTIONS && may_start(run); round++) {
        const double least = reduced.least;
        reduce_costs(&reduced, found->potentials);
        if (reduced.least <= least) /* as for a method that gives no potentials */
            break;
        OTB_TRY(solve_part(s, &reduced, method, run, error));
        for (size_t v = 0; v < n; v++)
            total[v] += found->potentials[v];
        if (is_resolved(part, found, found->mean - reduced.least))
            break;
    }
    memcpy(found->potentials, total, n * sizeof *total);
    otb_mmc_measure(part, found);
    return OTB_OK;
}

static otb_status splitter_new(otb_pool *pool, const otb_mmc *mmc, splitter *s, otb_error *error) {
    OTB_TRY(otb_mmc_digraph_new(pool, mmc, &s->graph, error));
    OTB_TRY(otb_mmc_components(pool, &s->graph, &s->components, error));
    size_t largest = 0;
    for (size_t c = 0; c < s->components.count; c++)
        if (otb_component_size(&s->components, c) > largest)
            largest = otb_component_size(&s->components, c);
    if (s->components.count > 1)
        OTB_TRY(otb_sparse_new(pool, largest, largest, mmc->arcs.arc_count, &s->inner, error));
    s->found.cycle = OTB_NEW(pool, largest, uint32_t);
    s->found.potentials = OTB_NEW(pool, largest, double);
    return otb_mmc_policy_new(pool, largest, &s->policy, error);
}

otb_status otb_mmc_solve_parts(const otb_mmc *mmc, const otb_mmc_method *method, otb_run *run,
                               otb_pool *pool, otb_mmc_answer *answer, otb_error *error) {
    const size_t n = mmc->arcs.vertex_count;
    *answer =
        (otb_mmc_answer){.cycle = OTB_NEW(pool, n, uint32_t),
                         .potentials = OTB_NEW(pool, n, double),
                         .potential_count = n,
                         .component_cycles = mmc->cycle_times ? OTB_NEW(pool, n, uint32_t) : NULL};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_SCOPED_POOL(scratch);
    splitter s = {0};
    OTB_TRY(splitter_new(&scratch, mmc, &s, error));
    long double best = INFINITY;
    for (size_t c = 0; c < s.components.count; c++) {
        otb_mmc_digraph part = cut_out(&s, c);
        /* Zero potentials already prove that a part of dear arcs has no better cycle. */
        if (part.arc_count == 0 || (part.least >= best && !mmc->cycle_times))
            continue;
        OTB_TRY(solve_part(&s, &part, method, run, error));
        if (method->refine && !is_resolved(&part, &s.found, s.found.mean - part.least))
            OTB_TRY(solve_reduced(&s, &part, method, run, error));
        const uint32_t *members = s.components.members + s.components.first[c];
        for (size_t i = 0; i < part.vertex_count; i++)
            answer->potentials[members[i]] = s.found.potentials[i];
        for (size_t i = 0; mmc->cycle_times && i < s.found.length; i++)
            answer->component_cycles[answer->component_length++] = members[s.found.cycle[i]];
        if (s.found.mean >= best)
            continue;
        best = s.found.mean;
        answer->length = s.found.length;
        for (size_t i = 0; i < s.found.length; i++)
            answer->cycle[i] = members[s.found.cycle[i]];
    }
    return OTB_OK;
}
