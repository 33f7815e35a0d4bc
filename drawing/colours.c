/* One colour and one symbol for each solver, in every figure. */
#include "drawing/model.h"

#include <string.h>

/* Okabe and Ito's palette without its pale yellow, then three from Paul Tol's muted one. Each has
 * its own symbol too, so that colour is never the only cue. */
static const otb_look looks[OTB_PALETTE_SIZE] = {
    {"#0072b2", 7}, {"#d55e00", 5}, {"#009e73", 9}, {"#cc79a7", 13}, {"#e69f00", 11},
    {"#56b4e9", 6}, {"#000000", 4}, {"#882255", 8}, {"#332288", 12}, {"#999933", 10},
};

/* Solvers of one problem have different entries, and each problem's default is black. */
static const struct {
    const char *solver;
    size_t look;
} assigned[] = {
    {"network-simplex", 6},
    {"sinkhorn", 1},
    {"greenkhorn", 0},
    {"lemon", 4},
    {"glpk", 3},
    {"sinkhorn-lbfgs", 2},
    {"sinkhorn-scaling", 5},
    {"newton", 6},
    {"osborne-round-robin", 0},
    {"osborne-weighted", 1},
    {"osborne-reshuffle", 2},
    {"osborne-greedy", 3},
    {"osborne-random", 4},
    {"osborne-block-cyclic", 5},
    {"osborne-block-greedy", 7},
    {"osborne-block-random", 8},
    {"dgebal", 9},
    {"yto-howard", 6},
    {"ammc", 0},
    {"ammc-scaled", 5},
    {"lemon-howard", 1},
    {"lemon-hartmann-orlin", 2},
    {"lemon-karp", 4},
    {"lp", 3},
    {"colgen-stabilised", 6},
    {"colgen", 0},
    {"mwu", 2},
    {"full-lp", 3},
    {"sinkhorn-brute", 4},
    {"ellipsoid", 9},
    {"junction-lp", 5},
    {"colgen-by-stock", 8},
    {"active-set", 6},
    {"frank-wolfe", 7},
    {"exact", 6},
    {"ibp", 1},
    {"maaipm", 4},
    {"debiased", 5},
    {"local-search", 8},
};

const char *otb_palette(size_t index) {
    return looks[index % OTB_PALETTE_SIZE].colour;
}

static size_t assigned_look(const char *solver) {
    for (size_t i = 0; i < OTB_COUNT(assigned); i++)
        if (strcmp(assigned[i].solver, solver) == 0)
            return assigned[i].look;
    return SIZE_MAX;
}

static otb_words names_in(otb_pool *pool, const otb_figure *figure) {
    otb_words names = {0};
    for (const otb_panel *panel = figure->first; panel; panel = panel->next) {
        for (size_t i = 0; i < panel->layer_count; i++) {
            const char *name = panel->layers[i].series.colour;
            if (name && *name != '#' && !otb_words_hold(names, name))
                otb_words_add(pool, &names, name);
        }
    }
    return names;
}

/* A solver with options, as in "sinkhorn eps=0.1", keeps its look if no other name has a claim. */
static size_t own_look(otb_pool *pool, otb_words names, const char *name) {
    const size_t length = strcspn(name, " ");
    const char *solver = otb_format(pool, "%.*s", (int)length, name);
    if (!name[length])
        return assigned_look(name);
    if (!strchr(name, '=') || otb_words_hold(names, solver))
        return SIZE_MAX;
    for (size_t i = 0; i < names.count && strcmp(names.items[i], name) != 0; i++)
        if (strncmp(names.items[i], name, length + 1) == 0)
            return SIZE_MAX;
    return assigned_look(solver);
}

static bool is_in_panel(const otb_panel *panel, const char *name) {
    for (size_t i = 0; i < panel->layer_count; i++)
        if (panel->layers[i].series.colour && strcmp(panel->layers[i].series.colour, name) == 0)
            return true;
    return false;
}

/* The first look that no name has, or with `beside` no name that shares a panel with that one. */
static size_t free_look(const otb_figure *figure, otb_words names, const size_t *chosen,
                        const char *beside) {
    bool taken[OTB_PALETTE_SIZE] = {false};
    for (const otb_panel *panel = figure->first; panel; panel = panel->next) {
        if (beside && !is_in_panel(panel, beside))
            continue;
        for (size_t i = 0; i < names.count; i++)
            if (chosen[i] != SIZE_MAX && is_in_panel(panel, names.items[i]))
                taken[chosen[i]] = true;
    }
    for (size_t look = 0; look < OTB_PALETTE_SIZE; look++)
        if (!taken[look])
            return look;
    return SIZE_MAX;
}

/* Any other name, such as a plug-in's, takes the next look that its figure leaves free, or else its
 * own panels. When those run out too the colours repeat with other symbols. */
static otb_look look_in_figure(const otb_figure *figure, const char *name) {
    OTB_SCOPED_POOL(scratch);
    const otb_words names = names_in(&scratch, figure);
    size_t *chosen = OTB_NEW(&scratch, names.count, size_t);
    size_t before = 0; /* the earlier names for which no look was left */
    for (size_t i = 0; chosen && i < names.count; i++)
        chosen[i] = own_look(&scratch, names, names.items[i]);
    for (size_t i = 0; chosen && i < names.count; i++) {
        if (chosen[i] == SIZE_MAX)
            chosen[i] = free_look(figure, names, chosen, NULL);
        if (chosen[i] == SIZE_MAX)
            chosen[i] = free_look(figure, names, chosen, names.items[i]);
        if (strcmp(names.items[i], name) != 0)
            before += chosen[i] == SIZE_MAX;
        else if (chosen[i] != SIZE_MAX)
            return looks[chosen[i]];
        else
            break;
    }
    return (otb_look){otb_palette(before),
                      looks[(before + 1 + before / OTB_PALETTE_SIZE) % OTB_PALETTE_SIZE].symbol};
}

otb_look otb_series_look(const otb_figure *figure, const char *colour) {
    if (!colour)
        return (otb_look){"#444444", looks[0].symbol};
    if (strlen(colour) == 7 && *colour == '#' &&
        strspn(colour + 1, "0123456789abcdefABCDEF") == 6) {
        for (size_t i = 0; i < OTB_PALETTE_SIZE; i++)
            if (strcmp(looks[i].colour, colour) == 0)
                return looks[i];
        return (otb_look){colour, looks[0].symbol};
    }
    const size_t look = assigned_look(colour);
    return look == SIZE_MAX ? look_in_figure(figure, colour) : looks[look];
}
