#include "core/formats/labels.h"

#include "core/base/random.h"
#include "core/formats/table_parts.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char **otb_copy_labels(otb_pool *pool, const char **labels, size_t count) {
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += strlen(labels[i]) + 1;
    char *room = OTB_NEW(pool, length, char);
    for (size_t i = 0; room && i < count; i++) {
        const char *label = labels[i];
        labels[i] = room;
        room = stpcpy(room, label) + 1;
    }
    return room ? labels : NULL;
}

typedef struct keyed {
    const char *key;
    size_t position;
} keyed;

static int compare_keys(const void *left, const void *right) {
    const keyed *a = left, *b = right;
    const int sign = strcmp(a->key, b->key);
    return sign ? sign : (a->position > b->position) - (a->position < b->position);
}

static const char *loose_key(otb_pool *pool, const char *label) {
    double number;
    if (otb_cell_real(label + (*label == 'X'), false, &number))
        return otb_format(pool, "%s", otb_real_digits(number).chars);
    if (otb_name_is(label, OTB_LONGITUDE_NAMES))
        return "lon";
    if (otb_name_is(label, OTB_LATITUDE_NAMES))
        return "lat";
    char *key = OTB_NEW(pool, strlen(label) + 1, char);
    for (char *out = key; key && *label && !(out > key && strchr("([", *label)); label++)
        if (!strchr(" ._-'/", *label))
            *out++ = otb_lower(*label);
    return key ? key : "";
}

static keyed *sorted_keys(otb_pool *pool, const char *const *labels, size_t count, bool loose) {
    keyed *keys = OTB_NEW(pool, count, keyed);
    if (!keys)
        return NULL;
    for (size_t i = 0; i < count; i++)
        keys[i] = (keyed){loose ? loose_key(pool, labels[i]) : labels[i], i};
    qsort(keys, count, sizeof *keys, compare_keys);
    return keys;
}

static otb_likeness merge_keys(const keyed *have, const keyed *want, size_t count, size_t *order) {
    size_t shared = 0;
    bool moved = false;
    bool repeated = false;
    for (size_t h = 0, w = 0; h < count && w < count;) {
        const int sign = strcmp(have[h].key, want[w].key);
        if (sign == 0) {
            shared++;
            moved |= have[h].position != want[w].position;
            repeated |= h > 0 && strcmp(have[h - 1].key, have[h].key) == 0;
            order[want[w].position] = have[h].position;
        }
        h += sign <= 0;
        w += sign >= 0;
    }
    if (moved)
        return shared == count && !repeated ? OTB_REORDERED : OTB_MISPLACED;
    return shared == count ? OTB_SAME_ORDER : shared > 0 ? OTB_OVERLAPPING : OTB_UNRELATED;
}

otb_status otb_compare_labels(otb_pool *pool, const char *const *have, const char *const *want,
                              size_t count, otb_likeness *likeness, size_t **order,
                              otb_error *error) {
    *order = OTB_NEW(pool, count, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    *likeness = OTB_UNRELATED;
    for (size_t pass = 0; pass < 2 && *likeness > OTB_REORDERED; pass++) {
        OTB_SCOPED_POOL(scratch);
        const keyed *have_keys = sorted_keys(&scratch, have, count, pass == 1);
        const keyed *want_keys = sorted_keys(&scratch, want, count, pass == 1);
        OTB_TRY(otb_pool_status(&scratch, error));
        *likeness = merge_keys(have_keys, want_keys, count, *order);
    }
    return OTB_OK;
}

/* 0, 1, 2 or V1, V2, V3 in that order are what a library writes in place of labels. */
static bool only_count(const char *const *labels, size_t count) {
    int64_t first = 0;
    for (size_t i = 0; i < count; i++) {
        int64_t number;
        if (!otb_name_is_numbered(labels[i]) ||
            !otb_cell_integer(labels[i] + !otb_is_digit(*labels[i]), false, &number))
            return false;
        first = i == 0 ? number : first;
        if (first > 1 || number != first + (int64_t)i)
            return false;
    }
    return true;
}

otb_status otb_pair_labels(otb_pool *pool, otb_labelled have, otb_labelled want, size_t count,
                           bool expect_same, otb_reading *reading, size_t **order,
                           otb_error *error) {
    *order = NULL;
    if (otb_reading_says(reading, OTB_READ_MATCH, "position") || !have.labels || !want.labels)
        return OTB_OK;
    const bool insists = otb_reading_says(reading, OTB_READ_MATCH, "names");
    const bool counted = only_count(have.labels, count) || only_count(want.labels, count);
    otb_likeness likeness;
    size_t *found;
    OTB_TRY(otb_compare_labels(pool, have.labels, want.labels, count, &likeness, &found, error));
    if (likeness == OTB_SAME_ORDER)
        return OTB_OK;
    if (likeness == OTB_REORDERED && (insists || !counted)) {
        otb_note(reading->notes, "%s were put in the order of %s, by their labels", have.name,
                 want.name);
        *order = found;
    } else if (insists) {
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s and %s differ in their labels, so --match names fails", have.name,
                        want.name);
    } else if (likeness == OTB_REORDERED) {
        otb_warn(reading->notes,
                 "%s and %s are paired by position, but are numbered in another order; give "
                 "--match names or --match position",
                 have.name, want.name);
    } else if (!counted && (expect_same || likeness == OTB_MISPLACED)) {
        size_t at = 0;
        while (at + 1 < count && strcmp(have.labels[at], want.labels[at]) == 0)
            at++;
        otb_warn(reading->notes,
                 "%s and %s are paired by position, but their labels differ, as '%.40s' and "
                 "'%.40s' do; mend them, or give --match position",
                 have.name, want.name, have.labels[at], want.labels[at]);
    }
    return OTB_OK;
}

otb_status otb_reorder_columns(double *values, size_t rows, size_t cols, const size_t *order,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double *old = OTB_NEW(&scratch, cols, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (double *row = values; row < values + rows * cols; row += cols) {
        memcpy(old, row, cols * sizeof *old);
        for (size_t j = 0; j < cols; j++)
            row[j] = old[order[j]];
    }
    return OTB_OK;
}

/* The slot that holds the name in some letter case, or else the free one for it. */
static const char **find_slot(const char **slots, size_t count, const char *name) {
    uint64_t hash = 0;
    for (const char *at = name; *at; at++)
        hash = 257 * hash + (unsigned char)otb_lower(*at);
    size_t slot = otb_seed_mix(hash, 0) % count;
    while (slots[slot] && strcasecmp(slots[slot], name) != 0)
        slot = (slot + 1) % count;
    return &slots[slot];
}

otb_status otb_table_settle_case(otb_table *table, const size_t *columns, size_t count,
                                 otb_reading *reading, otb_error *error) {
    const bool merges = otb_reading_says(reading, OTB_READ_NAMES, "any-case");
    if (otb_reading_says(reading, OTB_READ_NAMES, "exact") || !table->cells)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    const size_t slot_count = 2 * table->rows * count;
    const char **slots = OTB_NEW(&scratch, slot_count, const char *);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t row = 0; row < table->rows; row++) {
        for (size_t i = 0; i < count; i++) {
            const char **cell = &table->cells[row * table->cols + columns[i]];
            if (!(*cell)[strspn(*cell, OTB_DIGITS)])
                continue;
            const char **first = find_slot(slots, slot_count, *cell);
            *first = *first ? *first : *cell;
            *cell = merges ? *first : *cell;
            if (strcmp(*first, *cell) == 0)
                continue;
            otb_warn(reading->notes,
                     "%s:%zu: '%.40s' and '%.40s' differ only in case, and are read as two names; "
                     "give --names exact or --names any-case",
                     table->path, otb_table_line(table, row), *first, *cell);
            return OTB_OK;
        }
    }
    return OTB_OK;
}

static otb_status any_differ_in_case(const char *const *names, size_t count, bool *found,
                                     otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char **slots = OTB_NEW(&scratch, 2 * count, const char *);
    OTB_TRY(otb_pool_status(&scratch, error));
    *found = false;
    for (size_t i = 0; i < count && !*found; i++) {
        const char **slot = find_slot(slots, 2 * count, names[i]);
        *found = *slot != NULL;
        *slot = names[i];
    }
    return OTB_OK;
}

otb_status otb_graph_from_ends(otb_pool *pool, otb_table *table, const size_t ends[2],
                               otb_reading *reading, otb_graph *graph, otb_error *error) {
    const bool said = otb_reading_take(reading, OTB_READ_NAMES);
    if (said)
        OTB_TRY(otb_table_settle_case(table, ends, 2, reading, error));
    OTB_TRY(otb_graph_from_table(pool, table, ends[0], ends[1], graph, error));
    /* Vertices are far fewer than cells, so the cells are searched only for the line to name. */
    bool doubtful = false;
    if (!said && graph->names)
        OTB_TRY(any_differ_in_case(graph->names, graph->vertex_count, &doubtful, error));
    return doubtful ? otb_table_settle_case(table, ends, 2, reading, error) : OTB_OK;
}
