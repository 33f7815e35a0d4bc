/* The lists that networkx writes and that are no tables: write_edgelist's `u v {'weight': 2}`,
 * write_adjlist's `u v w x`, and write_multiline_adjlist's `u 1` above `v {'weight': 2}`. */
#include "core/formats/table_parts.h"

#include <string.h>

enum { ENDS = 2, MAX_ATTRIBUTES = 32 };

/* Both adjacency lists open with comments, of which one is "# GMT Sun Dec 20 ...". */
static bool has_date_stamp(const char *text) {
    static const char days[] = "MonTueWedThuFriSatSun";
    for (; *text == '#'; text += *text == '\n') {
        for (const char *day = days; *day && strncmp(text, "# GMT ", 6) == 0; day += 3)
            if (strncmp(text + 6, day, 3) == 0)
                return true;
        text = strchrnul(text, '\n');
    }
    return false;
}

bool otb_is_networkx_list(const otb_lines *lines) {
    const char *line = lines->rest;
    while (*(line += strspn(line, " \t\n")) == '#')
        line = strchrnul(line, '\n');
    const char *end = strchrnul(line, '\n');
    while (end > line && otb_is_blank(end[-1]))
        end--;
    const char *brace = memchr(line, '{', (size_t)(end - line));
    return has_date_stamp(lines->rest) ||
           (brace && brace > line && end[-1] == '}' && strchr("'\"}", brace[1]));
}

/* The first of `stops` outside brackets, and with `quotes` outside those; or the text's end. */
static char *skip_to(char *at, const char *stops, bool quotes) {
    size_t depth = 0;
    for (char quote = '\0'; *at && (depth > 0 || quote || !strchr(stops, *at)); at++) {
        if (quote && *at == '\\' && at[1])
            at++;
        else if (quote && *at == quote)
            quote = '\0';
        else if (quote)
            continue;
        else if (quotes && (*at == '\'' || *at == '"'))
            quote = *at;
        else if (strchr("([{", *at))
            depth++;
        else if (depth > 0 && strchr(")]}", *at))
            depth--;
    }
    return at;
}

static char *cut_at(char **rest, const char *stops, bool quotes) {
    char *start = *rest;
    char *end = skip_to(start, stops, quotes);
    *rest = end + (*end != '\0');
    return otb_trim(start, end);
}

/* A vertex may be a tuple, such as (0, 1). Null after the last. */
static const char *cut_vertex(char **rest, const char *separators) {
    *rest += strspn(*rest, " \t");
    return **rest ? cut_at(rest, separators, false) : NULL;
}

/* Without its quotes, or NumPy's np.float64( ). */
static const char *bare(char *value) {
    const size_t length = strlen(value);
    char *bracket = strchr(value, '(');
    if (length > 1 && strchr("'\"", *value) && value[length - 1] == *value)
        return otb_trim(value + 1, value + length - 1);
    if (otb_starts_with(value, "np.") && bracket && value[length - 1] == ')')
        return otb_trim(bracket + 1, value + length - 1);
    return value;
}

typedef struct placed_cell {
    size_t row, col;
    const char *text;
} placed_cell;

typedef struct parser {
    otb_pool *pool;
    otb_lines *lines;
    otb_words names;
    placed_cell *cells;
    size_t cell_count, cell_capacity;
    uint32_t *row_lines;
    size_t rows, row_capacity;
    const char *tail; /* of the lines that follow, in a list of several lines for each vertex */
} parser;

static void add_cell(parser *in, size_t col, const char *text) {
    if (OTB_RESERVE(in->pool, in->cells, in->cell_capacity, in->cell_count + 1, placed_cell))
        in->cells[in->cell_count++] = (placed_cell){in->rows - 1, col, text};
}

static otb_status add_arc(parser *in, const char *tail, const char *head, otb_error *error) {
    if (in->rows == OTB_MAX_COUNT || in->lines->number > OTB_MAX_COUNT)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%s: over %d arcs", in->lines->path, OTB_MAX_COUNT);
    if (!OTB_RESERVE(in->pool, in->row_lines, in->row_capacity, in->rows + 1, uint32_t))
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    in->row_lines[in->rows++] = (uint32_t)in->lines->number;
    add_cell(in, 0, tail);
    add_cell(in, 1, head);
    return otb_pool_status(in->pool, error);
}

static otb_status add_attributes(parser *in, char *rest, otb_error *error) {
    while (*(rest += strspn(rest, " "))) {
        const char *key = bare(cut_at(&rest, ":", true));
        const char *value = bare(cut_at(&rest, ",", true));
        size_t col = ENDS;
        while (col < in->names.count && strcmp(in->names.items[col], key) != 0)
            col++;
        if (col == ENDS + MAX_ATTRIBUTES)
            return OTB_LINE_FAIL(in->lines, error, "the edges have over %d attributes",
                                 MAX_ATTRIBUTES);
        if (col == in->names.count)
            otb_words_add(in->pool, &in->names, key);
        add_cell(in, col, value);
    }
    return otb_pool_status(in->pool, error);
}

static otb_status parse_edge(parser *in, char *line, otb_error *error) {
    char *brace = strchr(line, '{');
    char *last = line + strlen(line) - 1;
    if (!brace || brace == line || *last != '}')
        return OTB_LINE_FAIL(in->lines, error, "expected networkx's U V {ATTRIBUTES}");
    const char separator[] = {brace[-1], '\0'};
    brace[-1] = *last = '\0';
    const char *tail = in->tail ? in->tail : cut_vertex(&line, separator);
    const char *head = cut_vertex(&line, separator);
    if (!head || cut_vertex(&line, separator))
        return OTB_LINE_FAIL(in->lines, error,
                             "expected two vertices before the attributes; if names hold spaces, "
                             "write the list with delimiter=','");
    OTB_TRY(add_arc(in, tail, head, error));
    return add_attributes(in, brace + 1, error);
}

static otb_status parse_lines(parser *in, otb_error *error) {
    const bool by_vertex = has_date_stamp(in->lines->rest);
    const bool has_attributes =
        strstr(in->lines->rest, "}\n") || otb_ends_with(in->lines->rest, "}");
    for (char *line; (line = otb_lines_next(in->lines));) {
        if (*line == '#' && (line[strlen(line) - 1] != '}' || otb_is_blank(line[1])))
            continue;
        if (!by_vertex || (has_attributes && strchr(line, '{'))) {
            OTB_TRY(parse_edge(in, line, error));
            continue;
        }
        const char *separators = *skip_to(line, ",;\t", false) ? ",;\t" : " ";
        in->tail = cut_vertex(&line, separators);
        for (const char *head; !has_attributes && (head = cut_vertex(&line, separators));)
            OTB_TRY(add_arc(in, in->tail, head, error));
    }
    return in->rows > 0 ? OTB_OK
                        : OTB_FAIL(error, OTB_BAD_INPUT, "%s has no edges", in->lines->path);
}

otb_status otb_parse_networkx_list(otb_pool *pool, otb_lines *lines, otb_table *table,
                                   otb_error *error) {
    parser in = {.pool = pool, .lines = lines};
    otb_words_add(pool, &in.names, "source");
    otb_words_add(pool, &in.names, "target");
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(parse_lines(&in, error));
    const size_t cols = in.names.count;
    *table = (otb_table){.path = otb_format(pool, "%s", lines->path),
                         .rows = in.rows,
                         .cols = cols,
                         .names = in.names.items,
                         .cells = OTB_NEW(pool, in.rows * cols, const char *),
                         .lines = in.row_lines};
    OTB_TRY(otb_pool_status(pool, error));
    /* To networkx, an edge without a weight has the weight 1. */
    for (size_t at = 0; at < in.rows * cols; at++)
        table->cells[at] = strcmp(table->names[at % cols], "weight") == 0 ? "1" : "";
    for (size_t at = 0; at < in.cell_count; at++)
        table->cells[in.cells[at].row * cols + in.cells[at].col] = in.cells[at].text;
    otb_pool_release(pool, in.cells);
    return OTB_OK;
}
