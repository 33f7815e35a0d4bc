/* Headers that are numbers: pandas' 0,1,2, and the labels of a cross-tabulation. */
#include "core/formats/table_rows.h"

#include <string.h>

/* Whole numbers from here to 2100 above a matrix may be years. */
enum { FIRST_YEAR = 1800, LAST_YEAR = 2100 };
/* Fewer entries may rise by chance. */
enum { MIN_RISING_LABELS = 5 };

static bool is_plain(const char *cell, size_t expected) {
    int64_t value;
    return *cell && !cell[strspn(cell, OTB_DIGITS)] && otb_cell_integer(cell, false, &value) &&
           value == (int64_t)expected;
}

bool otb_rows_are_counted(const otb_cell_rows *rows, size_t row) {
    const size_t origin = is_plain(otb_cell_at(rows, row, 0), 1);
    for (size_t i = row; i < rows->count; i++)
        if (!is_plain(otb_cell_at(rows, i, 0), i - row + origin))
            return false;
    return true;
}

/* The cells of a row from one column on, or of the first column from one row down. A margin such as
 * All may end them, and is not counted. */
typedef struct axis {
    size_t count;
    bool numeric, whole, rising, named, has_margin;
    double first, last;
} axis;

static axis survey(const otb_cell_rows *rows, size_t row, size_t col, bool down) {
    axis found = {.numeric = true, .whole = true, .rising = true, .named = true};
    const size_t length = down ? rows->count - row : rows->items[row].width - col;
    for (size_t i = 0; i < length && (found.numeric || found.named); i++) {
        const char *cell = otb_cell_at(rows, down ? row + i : row, down ? col : col + i);
        found.has_margin = i > 0 && i + 1 == length && otb_is_one_of(cell, OTB_MARGIN_NAMES);
        if (found.has_margin)
            break;
        double value = 0;
        found.named &= otb_cell_is_name(cell);
        found.numeric &= otb_cell_real(cell, false, &value) || otb_cell_real(cell, true, &value);
        found.whole &= found.numeric && !cell[strspn(cell, OTB_DIGITS)];
        found.rising &= found.numeric && (i == 0 || value > found.last);
        found.first = i == 0 ? value : found.first;
        found.last = value;
        found.count++;
    }
    return found;
}

/* Whether each label above a column comes again before a row. */
static bool labels_recur(const otb_cell_rows *rows, size_t row, size_t count) {
    for (size_t col = 1; col <= count; col++) {
        size_t times = 0;
        for (size_t i = 1; i <= count; i++)
            times += strcmp(otb_cell_at(rows, row, col), otb_cell_at(rows, row + i, 0)) == 0;
        if (times != 1)
            return false;
    }
    return true;
}

static bool has_points_below(const otb_cell_rows *rows, size_t row, size_t first_col) {
    for (size_t i = row + 1; i < otb_min_size(rows->count, row + OTB_SAMPLE_ROWS); i++)
        for (size_t col = first_col; col < rows->items[row].width; col++)
            if (!strpbrk(otb_cell_at(rows, i, col), ".eE"))
                return false;
    return true;
}

/* Whether the matrix has the known shape without this row, and not with it. */
static bool is_surplus(const otb_layout *found, size_t row, size_t cols) {
    const size_t below = found->rows->count - row - 1;
    return found->hints.is_square ? below == cols : below == found->hints.rows;
}

/* A corner that is empty or a name, and then numbers. */
static bool labels_a_matrix(otb_layout *found, size_t row) {
    const otb_cell_rows *rows = found->rows;
    const char *corner = otb_cell_at(rows, row, 0);
    const bool indexed = otb_name_is_index(corner);
    const axis across = survey(rows, row, 1, false);
    if (!across.numeric || across.count == 0 || !(indexed || otb_cell_is_name(corner)))
        return false;
    const axis down = survey(rows, row + 1, 0, true);
    const bool mirrored = across.count > 1 && down.numeric && down.count == across.count &&
                          labels_recur(rows, row, across.count);
    if (indexed && across.whole &&
        (mirrored || (down.count > 2 && otb_rows_are_counted(rows, row + 1))))
        return true;
    if (!found->hints.is_matrix || across.count < 2)
        return false;
    if (mirrored || across.has_margin || (across.rising && down.numeric && down.rising))
        return true;
    /* Keys in any order. An empty corner above a few numbers may be a missing entry instead. */
    if (down.whole && across.whole)
        return (down.count == found->hints.rows && across.count == found->hints.cols) ||
               (across.rising && (*corner || across.count >= MIN_RISING_LABELS));
    if (!down.named)
        return false;
    if (indexed || is_surplus(found, row, across.count) ||
        (across.rising && otb_name_is(corner, OTB_LABEL_NAMES "|row|source|from|origin")))
        return true;
    const bool fits = found->hints.is_square || found->hints.rows > 0;
    found->doubts.real_below_top = has_points_below(rows, row, 1);
    found->doubts.numbered_top =
        !fits && across.whole && across.rising &&
        (found->doubts.real_below_top || (across.first >= FIRST_YEAR && across.last <= LAST_YEAR) ||
         (across.first <= (across.count > 3) &&
          across.last - across.first + 1 == (double)across.count));
    return false;
}

/* A Series without a name, under an index with names, is headed as in "town,0". */
static bool heads_a_series(otb_layout *found, size_t row) {
    const otb_cell_rows *rows = found->rows;
    const size_t last = rows->items[row].width - 1;
    bool usual = true;
    bool above_number = false;
    if (last == 0 || last > 3 || rows->separator == ' ' ||
        !is_plain(otb_cell_at(rows, row, last), 0))
        return false;
    for (size_t col = 0; col < last; col++) {
        if (!otb_cell_is_name(otb_cell_at(rows, row, col)))
            return false;
        usual &= otb_name_is_usual(otb_cell_at(rows, row, col));
        above_number |= otb_cell_is_number(otb_cell_at(rows, row + 1, col));
    }
    if (otb_row_recurs(rows, row, last))
        return false;
    found->doubts.numbered_top = true;
    return above_number || (usual && last > 1);
}

/* pandas numbers unnamed columns from 0: ",0,1", "0,1,mass", "name,0,1" or a bare "0,1". */
bool otb_layout_has_numbered_header(otb_layout *found, size_t row) {
    const otb_cell_rows *rows = found->rows;
    const size_t width = rows->items[row].width;
    size_t lead = 0;
    while (lead < width && otb_name_is_index(otb_cell_at(rows, row, lead)))
        lead++;
    size_t numbers = 0;
    size_t names = 0;
    for (size_t col = lead; col < width; col++) {
        const char *cell = otb_cell_at(rows, row, col);
        if (is_plain(cell, col - lead) || is_plain(cell, numbers))
            numbers++;
        else if (otb_name_is(cell, OTB_MASS_NAMES "|" OTB_FREQUENCY_NAMES "|" OTB_LABEL_NAMES) ||
                 (numbers > 1 && otb_cell_is_name(cell) && row + 1 < rows->count &&
                  otb_cell_is_number(otb_cell_at(rows, row + 1, col))))
            names++;
    }
    const bool counted = lead + numbers + names == width;
    if (counted && lead + names > 0)
        return true;
    if (row + 1 == rows->count)
        return false;
    if (!counted)
        return heads_a_series(found, row) || (found->labelled = labels_a_matrix(found, row));
    if (found->hints.is_matrix && is_surplus(found, row, width))
        return true;
    /* Between blanks, or in a single column, whole numbers from 0 are everyday data. */
    found->doubts.real_below_top = has_points_below(rows, row, 0);
    found->doubts.numbered_top = found->doubts.real_below_top || rows->separator != ' ';
    return false;
}
