/* Measures as rows of points: which columns are coordinates, and which gives the masses. */
#include "core/formats/measure_parts.h"

#include <stdio.h>
#include <string.h>

/* Masses are often rounded to three or four digits. */
static const double sum_tolerance = 2e-3;
static const double exact_sum_tolerance = 1e-8;
/* Fewer rows may count 0, 1, 2 by chance; in the plane, points are often listed so. */
enum { MIN_COUNTED_ROWS = 3, MIN_COUNTED_PAIRS = 5 };

typedef struct choice {
    const otb_table *table;
    otb_reading *reading;
    otb_column_set coordinates;
    size_t mass;
    bool mass_said; /* by --mass */
} choice;

static bool is_axis(const otb_table *table, size_t col) {
    const char *name = otb_table_name(table, col);
    return otb_name_is(name, OTB_AXIS_NAMES) ||
           (otb_name_is_numbered(name) && !otb_is_digit(*name));
}

static bool are_axes_but(const choice *made, size_t except) {
    for (size_t i = 0; i < made->coordinates.count; i++)
        if (made->coordinates.items[i] != except &&
            !is_axis(made->table, made->coordinates.items[i]))
            return false;
    return true;
}

static bool are_proportional(const otb_table *table, size_t left, size_t right) {
    const double sums[] = {otb_table_facts(table, left).sum, otb_table_facts(table, right).sum};
    double distance = 0;
    for (size_t row = 0; row < table->rows; row++) {
        double a;
        double b;
        if (!otb_table_number(table, row, left, &a) || !otb_table_number(table, row, right, &b))
            return false;
        distance += fabs(a / sums[0] - b / sums[1]);
    }
    return distance <= sum_tolerance;
}

/* The index of a Series is its support, unless it merely counts the rows. */
static bool index_holds_points(const otb_table *table) {
    for (size_t col = 0; col < table->index_cols; col++)
        if (!otb_table_facts(table, col).numeric)
            return false;
    return table->index_cols > 1 || (table->index_cols == 1 && !otb_table_facts(table, 0).counting);
}

/* A frequency that comes first may be the axis of a spectrum. */
static bool is_frequency(const choice *made, size_t col) {
    const otb_column_set *set = &made->coordinates;
    if (col == made->mass || !otb_name_is(made->table->names[col], OTB_FREQUENCY_NAMES) ||
        !otb_table_facts(made->table, col).non_negative)
        return false;
    const size_t position = otb_column_set_position(set, col);
    if (set->chosen || position == OTB_NO_COLUMN)
        return set->chosen && position == OTB_NO_COLUMN;
    if (set->count == 1)
        return made->mass == OTB_NO_COLUMN && index_holds_points(made->table);
    return position > 0 || are_axes_but(made, col);
}

/* Columns such as count and prob give the masses, as long as they all agree. */
static void take_frequencies(choice *made) {
    const otb_table *table = made->table;
    size_t mass = made->mass;
    for (size_t col = table->index_cols; table->names && col < table->cols; col++) {
        if (!is_frequency(made, col))
            continue;
        if (mass != OTB_NO_COLUMN && !are_proportional(table, mass, col))
            return;
        mass = mass == OTB_NO_COLUMN ? col : mass;
    }
    for (size_t col = table->cols; table->names && col-- > table->index_cols;)
        if (is_frequency(made, col))
            otb_column_set_remove(&made->coordinates, col);
    made->mass = mass;
}

/* The form in which a barycenter is written to .npy, however few its points are. */
static bool ends_in_masses(const otb_table *table) {
    if (!table->numbers || table->names || table->cols == 1)
        return false;
    const otb_column_facts last = otb_table_facts(table, table->cols - 1);
    return last.non_negative && fabs(last.sum - 1) <= exact_sum_tolerance &&
           (last.least > 0 || !last.whole);
}

static bool may_be_masses(const choice *made, size_t col) {
    const otb_table *table = made->table;
    const char *name = otb_table_name(table, col);
    const bool named =
        otb_name_has_word(name, OTB_AMOUNT_WORDS) || otb_name_is(name, OTB_AMOUNT_LETTERS) ||
        (strcmp(name, "0") == 0 && col > table->index_cols); /* the values of a Series */
    if (made->mass != OTB_NO_COLUMN && !otb_name_is(name, OTB_FREQUENCY_NAMES))
        return false;
    if (col + 1 == table->cols && ends_in_masses(table))
        return true;
    if (!named && (otb_name_is(name, OTB_AXIS_NAMES) || table->rows == 1))
        return false;
    const otb_column_facts facts = otb_table_facts(table, col);
    const bool outer = col == table->index_cols || col + 1 == table->cols;
    return facts.non_negative && facts.sum > 0 &&
           (named || (outer && !facts.whole && fabs(facts.sum - 1) <= sum_tolerance));
}

/* A weight beside a height, or a density among other properties of a substance. */
static bool may_be_measured_with(const choice *made, size_t col) {
    const char *const *names = made->table->names;
    if (!otb_name_is(names[made->mass], "density"))
        return otb_name_is(names[made->mass], OTB_MASS_NAMES) &&
               otb_name_has_word(names[col], OTB_BODY_WORDS);
    return made->coordinates.count > 1 && !is_axis(made->table, col) &&
           (made->coordinates.count > OTB_MAX_AXES ||
            otb_name_has_word(names[col], OTB_SUBSTANCE_WORDS));
}

static void doubt_masses(const choice *made, size_t axes) {
    const otb_table *table = made->table;
    const otb_column_set *set = &made->coordinates;
    otb_notes *notes = made->reading->notes;
    for (size_t col = table->cols; col-- > axes;) {
        const bool is_coordinate = otb_column_set_position(set, col) != OTB_NO_COLUMN;
        const bool alone =
            set->count == 1 && (made->mass != OTB_NO_COLUMN ||
                                !otb_name_is(otb_table_name(table, col), OTB_FREQUENCY_NAMES));
        if (col == made->mass || (!axes && (!is_coordinate || alone)) || !may_be_masses(made, col))
            continue;
        const char *name = otb_table_name(table, col);
        char option[64] = "--as grid";
        if (set->count > 1 || axes > 0) {
            if (otb_cell_is_name(name) && !strpbrk(name, " (["))
                snprintf(option, sizeof option, "--mass %.40s", name);
            else
                snprintf(option, sizeof option, "--mass %zu", table->skipped_cols + col + 1);
        }
        otb_warn(notes, "%s: %s is %s, but may hold masses; give %s, or %s", table->path,
                 otb_table_title(table, col).chars,
                 is_coordinate ? "read as a coordinate" : "skipped", option,
                 made->mass == OTB_NO_COLUMN ? "--mass none" : "--columns for the coordinates");
        return;
    }
    if (table->doubts.mass_comment && !table->names && set->count > 1)
        otb_warn(notes,
                 "%s: a comment speaks of masses, but is no header that fits the columns, so the "
                 "masses are equal; give --mass and the column's number, or --mass none",
                 table->path);
    for (size_t i = 0; made->mass != OTB_NO_COLUMN && i < set->count; i++) {
        if (!may_be_measured_with(made, set->items[i]))
            continue;
        otb_warn(notes,
                 "%s: %s gives the masses, but beside '%.40s' it may be a coordinate; give --mass "
                 "and its name, or --mass none",
                 table->path, otb_table_title(table, made->mass).chars,
                 table->names[set->items[i]]);
        return;
    }
}

/* A class such as `cluster`, or a first column that counts the rows. */
static bool may_be_labels(const choice *made, size_t col) {
    const otb_table *table = made->table;
    const char *name = otb_table_name(table, col);
    if (otb_name_has_word(name, OTB_CLASS_WORDS) && !otb_name_has_word(name, OTB_AMOUNT_WORDS))
        return otb_table_facts(table, col).whole;
    if (otb_name_has_word(name, OTB_DATE_WORDS))
        return true;
    if (col != made->coordinates.items[0] || table->rows < MIN_COUNTED_ROWS)
        return false;
    const otb_column_facts facts = otb_table_facts(table, col);
    if (strcmp(name, "X") == 0)
        return facts.whole && facts.rising && facts.first >= 1 &&
               otb_table_find(table, "y") == OTB_NO_COLUMN;
    return facts.counting && (made->coordinates.count > 2 || table->rows >= MIN_COUNTED_PAIRS) &&
           !is_axis(table, col) && table->index_cols == 0 &&
           (table->names || !otb_table_facts(table, made->coordinates.items[1]).whole);
}

static bool has_coordinate(const choice *made, const char *names) {
    return otb_column_set_position(&made->coordinates, otb_table_find(made->table, names)) !=
           OTB_NO_COLUMN;
}

/* Beside x and y, or a longitude and a latitude, a column that is named as no axis. One that may
 * hold masses has a warning of its own. */
static void doubt_strays(const choice *made) {
    const otb_column_set *set = &made->coordinates;
    if ((made->mass_said && made->mass == OTB_NO_COLUMN) ||
        !has_coordinate(made, "x|" OTB_LONGITUDE_NAMES) ||
        !has_coordinate(made, "y|" OTB_LATITUDE_NAMES))
        return;
    for (size_t i = 0; i < set->count; i++) {
        if (otb_name_has_word(made->table->names[set->items[i]], OTB_SPACE_TIME_WORDS) ||
            may_be_masses(made, set->items[i]))
            continue;
        otb_warn(made->reading->notes,
                 "%s: %s is read as a further coordinate, but may hold labels or masses; name the "
                 "coordinates with --columns, and any masses with --mass",
                 made->table->path, otb_table_title(made->table, set->items[i]).chars);
        return;
    }
}

static void doubt_coordinates(const choice *made) {
    const otb_table *table = made->table;
    const otb_column_set *set = &made->coordinates;
    for (size_t i = 0; set->count > 1 && i < set->count; i++) {
        if (!may_be_labels(made, set->items[i]))
            continue;
        otb_warn(made->reading->notes,
                 "%s: %s is read as a coordinate, but may only label the rows; name the "
                 "coordinates with --columns",
                 table->path, otb_table_title(table, set->items[i]).chars);
        return;
    }
    doubt_strays(made);
    if (table->index_cols != 1 || set->count != 1 || set->items[0] == 0 ||
        made->mass != OTB_NO_COLUMN)
        return;
    /* value_counts gives whole numbers that start with the greatest, or shares of 1. */
    const otb_column_facts index = otb_table_facts(table, 0);
    const otb_column_facts values = otb_table_facts(table, set->items[0]);
    const bool counts = values.whole && values.least > 0 && values.first == values.greatest;
    const bool shares = !values.whole && values.least > 0 && fabs(values.sum - 1) <= sum_tolerance;
    if (index.numeric && (shares || (!index.counting && (counts || !index.whole))))
        otb_warn(made->reading->notes,
                 "%s: the first column is skipped as an index, but may hold the points; give "
                 "--columns 1 --mass 2, or --columns 2",
                 table->path);
}

/* Coordinates headed x, y and z take that order, so that two files agree on it. */
static void order_axes(const otb_table *table, otb_column_set *set) {
    static const char *const axes[] = {"x", "y", "z"};
    size_t found[OTB_COUNT(axes)];
    if (set->count > OTB_COUNT(axes))
        return;
    for (size_t axis = 0; axis < set->count; axis++) {
        found[axis] = OTB_NO_COLUMN;
        for (size_t i = 0; i < set->count; i++)
            if (otb_name_is(otb_table_name(table, set->items[i]), axes[axis]))
                found[axis] = set->items[i];
        if (found[axis] == OTB_NO_COLUMN)
            return;
    }
    memcpy(set->items, found, set->count * sizeof *found);
}

static otb_status choose_columns(otb_pool *pool, size_t axes, choice *made, otb_error *error) {
    const otb_table *table = made->table;
    otb_reading *reading = made->reading;
    otb_column_set *set = &made->coordinates;
    const char *wanted = reading->given[OTB_READ_MASS];
    OTB_TRY(otb_table_mass_column(table, reading, &made->mass, error));
    made->mass_said = wanted && (strcmp(wanted, "none") == 0 ||
                                 otb_table_column_called(table, wanted) != OTB_NO_COLUMN);
    OTB_TRY(otb_table_data_columns(pool, table, made->mass, reading, set, error));
    if (axes > 0 && !set->chosen)
        while (set->count > 0 && set->items[set->count - 1] >= axes)
            set->count--;
    if (otb_column_set_position(set, made->mass) != OTB_NO_COLUMN) {
        if (made->mass_said)
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s: both --columns and --mass name %s",
                            table->path, otb_table_title(table, made->mass).chars);
        made->mass = OTB_NO_COLUMN;
    }
    if (axes == 0 && !(made->mass_said && made->mass == OTB_NO_COLUMN))
        take_frequencies(made);
    /* Another of the problem's files may have the column. If this one has it under another name,
     * that shows as a surplus coordinate, unless --columns hides it. */
    if (wanted && !made->mass_said && made->mass == OTB_NO_COLUMN && set->chosen &&
        set->count + table->index_cols < table->cols)
        return otb_table_no_such_column(table, "mass", wanted, error);
    if (set->count == 0 && (index_holds_points(table) || made->mass_said))
        for (; set->count < table->index_cols && set->count != made->mass; set->count++)
            set->items[set->count] = set->count;
    if (set->count == 0)
        return OTB_ROW_FAIL(table, 0, error, "expected a column of numbers%s",
                            made->mass == OTB_NO_COLUMN
                                ? ""
                                : " for coordinates, beside the masses; for a histogram give --as "
                                  "grid, and for weights --cost");
    if (!set->chosen)
        order_axes(table, set);
    return OTB_OK;
}

/* The numbers that pandas and R put above a wide array say no more than no header does. */
static bool is_bare(const choice *made) {
    const otb_table *table = made->table;
    const otb_column_set *set = &made->coordinates;
    for (size_t i = 0; table->names && i < set->count; i++)
        if (!otb_name_is_numbered(table->names[set->items[i]]) || set->count == 2 ||
            set->count == 3)
            return false;
    return table->names || set->count == table->cols;
}

/* A first row that gives the number of the rows below it, and their dimension. */
static bool opens_with_shape(const otb_table *table, const otb_dense *points) {
    return table->cells && !table->names && table->cols == 2 && points->cols == 2 &&
           table->rows > MIN_COUNTED_ROWS && points->values[0] == (double)(table->rows - 1) &&
           points->values[1] == 2;
}

static void doubt(const choice *made, size_t axes, const otb_dense *points) {
    const otb_table *table = made->table;
    otb_reading *reading = made->reading;
    const bool as_said = otb_reading_says(reading, OTB_READ_AS, "points");
    if (table->doubts.numbered_top)
        otb_table_warn_of_top(table, reading);
    if (opens_with_shape(table, points))
        otb_table_warn_of_counts(table, reading);
    if (made->coordinates.chosen)
        return;
    const bool may_be_grid = !made->mass_said && made->mass == OTB_NO_COLUMN && is_bare(made) &&
                             otb_points_may_be_grid(points);
    if (may_be_grid && !as_said)
        otb_warn(reading->notes,
                 "%s: its %zu x %zu numbers are read as %s in %s, but may be a density on a grid; "
                 "give --as grid or --as points",
                 table->path, points->rows, points->cols,
                 otb_count_of(points->rows, "point", "points").chars,
                 otb_count_of(points->cols, "dimension", "dimensions").chars);
    else if (!as_said && made->mass == OTB_NO_COLUMN && is_bare(made) &&
             points->rows <= OTB_MAX_AXES && points->cols > OTB_MAX_AXES)
        otb_warn(reading->notes,
                 "%s: its %zu x %zu numbers are read as a point for each row, but there may be one "
                 "for each column; transpose it, or give --as points",
                 table->path, points->rows, points->cols);
    /* A table so short or wide says little of any one column. */
    if (!made->mass_said && (!may_be_grid || table->doubts.mass_comment || ends_in_masses(table)))
        doubt_masses(made, axes);
    if (!may_be_grid)
        doubt_coordinates(made);
}

static void record(otb_pool *pool, const choice *made) {
    const otb_table *table = made->table;
    const otb_column_set *set = &made->coordinates;
    const char *space =
        !table->names && !set->chosen && set->count == table->cols
            ? otb_format(pool, "%s", otb_count_of(set->count, "dimension", "dimensions").chars)
            : otb_table_column_list(pool, table, set->items, set->count);
    otb_note_input(made->reading->notes, "%s: %s in %s; %s%s", table->path,
                   otb_count_of(table->rows, "point", "points").chars, space,
                   made->mass == OTB_NO_COLUMN ? "equal masses" : "masses from ",
                   made->mass == OTB_NO_COLUMN ? "" : otb_table_mention(table, made->mass).chars);
}

otb_status otb_measure_of_points(otb_pool *pool, otb_table *table, size_t axes,
                                 otb_reading *reading, otb_measure *measure, const char ***names,
                                 otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    choice made = {.table = table, .reading = reading};
    otb_column_set *set = &made.coordinates;
    OTB_TRY(choose_columns(&scratch, axes, &made, error));
    otb_column_set totalled =
        made.mass == OTB_NO_COLUMN ? *set : (otb_column_set){&made.mass, 1, true};
    OTB_TRY(otb_table_drop_margins(table, &totalled, false, "points", reading, error));
    otb_dense points;
    otb_dense mass;
    OTB_TRY(
        otb_table_values(pool, table, set->items, set->count, OTB_ALLOW_FINITE, &points, error));
    if (made.mass == OTB_NO_COLUMN) {
        OTB_TRY(otb_dense_new(pool, table->rows, 1, &mass, error));
        otb_fill(mass.values, table->rows, 1 / (double)table->rows);
    } else {
        OTB_TRY(otb_table_values(pool, table, &made.mass, 1, OTB_REFUSE_NEGATIVE, &mass, error));
    }
    doubt(&made, axes, &points);
    record(&scratch, &made);
    OTB_TRY(otb_pool_status(&scratch, error));
    *measure = (otb_measure){points.rows, points.cols, points.values, mass.values, 0, 0};
    *names = set->chosen ? NULL : otb_table_column_labels(pool, table, set);
    return otb_pool_status(pool, error);
}
