/* The DIMACS formats for graphs and for formulas in conjunctive normal form. */
#include "core/formats/parsers.h"

#include <string.h>

enum { MAX_WORDS = 5 };

static bool has_tag(const char *line, char tag) {
    return otb_lower(line[0]) == tag && (otb_is_blank(line[1]) || !line[1]);
}

static bool is_arc(const char *line) {
    return (has_tag(line, 'a') || has_tag(line, 'e')) &&
           otb_is_digit(line[1 + strspn(line + 1, " \t")]);
}

static bool is_comment(const char *line) {
    return otb_lower(*line) == 'c' || *line == '#' || *line == '%';
}

/* An edge list may have a vertex called p, but then its line has at most three words. */
bool otb_is_dimacs_graph(const otb_lines *lines) {
    static const char *const suffixes[] = {".gr", ".clq", ".col", ".dimacs"};
    bool has_arcs = false;
    for (const char *at = lines->rest; *(at += strspn(at, " \t\n")) && !otb_is_digit(*at);) {
        const bool is_problem = has_tag(at, 'p');
        has_arcs |= is_arc(at);
        size_t words = 0;
        size_t numbers = 0;
        for (; is_problem && *at && *at != '\n' && *at != '#'; at += strspn(at, " \t"), words++) {
            numbers += words >= 2 && otb_is_digit(*at);
            at += strcspn(at, " \t\n");
        }
        if (words == 4 && numbers == 2)
            return true;
        at = strchrnul(at, '\n');
    }
    for (size_t i = 0; has_arcs && i < OTB_COUNT(suffixes); i++)
        if (otb_ends_with(lines->path, suffixes[i]))
            return true;
    return false;
}

/* Reads up to the line `p KIND FIRST SECOND`, past comments and titles. `kind` may be null for any;
 * `form` shows the line in messages. */
static otb_status parse_problem(otb_lines *lines, const char *kind, const char *form,
                                int64_t sizes[2], otb_error *error) {
    char *line;
    do
        line = otb_lines_next(lines);
    while (line && !has_tag(line, 'p') && !is_arc(line) && !otb_is_digit(line[*line == '-']));
    if (!line)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s has no data; expected '%s'", lines->path, form);
    char *words[MAX_WORDS];
    if (!has_tag(line, 'p') || otb_cut_words(line, words, MAX_WORDS) != 4 ||
        (kind && !otb_is_one_of(words[1], kind)))
        return OTB_LINE_FAIL(lines, error, "expected the line '%s' before the data", form);
    for (size_t i = 0; i < 2; i++)
        OTB_TRY(otb_line_integer(lines, words[2 + i], "a size in the header", 0, OTB_MAX_COUNT,
                                 &sizes[i], error));
    return OTB_OK;
}

/* `a u v`, `a u v weight`, or Dasdan's `a u v weight transit`. All lines take one form, which
 * `form` remembers, so that a line cut short is noticed. */
static otb_status parse_arc(const otb_lines *lines, char *line, size_t *form, otb_graph *graph,
                            size_t arc, otb_error *error) {
    char *words[MAX_WORDS];
    const size_t count = otb_cut_words(line, words, MAX_WORDS);
    if (count < 3 || count > MAX_WORDS || !otb_is_one_of(words[0], "a|e"))
        return OTB_LINE_FAIL(lines, error, "expected 'a FROM TO WEIGHT', 'e U V' or 'c COMMENT'");
    if (*form && count != *form)
        return OTB_LINE_FAIL(lines, error, "expected %zu numbers, as above, but found %zu",
                             *form - 1, count - 1);
    *form = count;
    int64_t ends[2];
    for (size_t i = 0; i < 2; i++)
        OTB_TRY(otb_line_integer(lines, words[1 + i], "a vertex", 1, (int64_t)graph->vertex_count,
                                 &ends[i], error));
    graph->tail[arc] = (uint32_t)(ends[0] - 1);
    graph->head[arc] = (uint32_t)(ends[1] - 1);
    double transit;
    if (count > 3)
        OTB_TRY(otb_line_real(lines, words[3], OTB_ALLOW_FINITE, &graph->weight[arc], error));
    return count > 4 ? otb_line_real(lines, words[4], OTB_ALLOW_FINITE, &transit, error) : OTB_OK;
}

static otb_status ends_early(const otb_lines *lines, size_t found, size_t promised,
                             const char *items, otb_error *error) {
    return OTB_LINE_FAIL(lines, error,
                         "the file ends after %zu of the header's %zu %s; it is truncated or the "
                         "header is wrong",
                         found, promised, items);
}

static bool lists_edges(const otb_lines *lines) {
    const char *at = lines->rest;
    while (*(at += strspn(at, " \t\n")) && !is_arc(at))
        at = strchrnul(at, '\n');
    return otb_lower(*at) == 'e';
}

otb_status otb_parse_dimacs_graph(otb_pool *pool, otb_lines *lines, otb_graph *graph,
                                  otb_notes *notes, otb_error *error) {
    int64_t sizes[2];
    OTB_TRY(parse_problem(lines, NULL, "p sp VERTICES ARCS", sizes, error));
    OTB_TRY(otb_lines_expect(lines, (uint64_t)sizes[1], 2, "arcs", error));
    const size_t promised = (size_t)sizes[1];
    /* An edge may be counted from both of its ends, in the header or in the lines. */
    const bool undirected = lists_edges(lines);
    const size_t room = undirected ? 2 * promised : promised;
    OTB_TRY(otb_graph_allocate(pool, room, graph, error));
    graph->vertex_count = (size_t)sizes[0];
    size_t found = 0;
    size_t form = 0;
    size_t first_surplus = 0;
    for (char *line; (line = otb_lines_next(lines));) {
        if (is_comment(line) || has_tag(line, 'n')) /* n lines describe vertices */
            continue;
        first_surplus = found == promised ? lines->number : first_surplus;
        if (found++ == room)
            break;
        OTB_TRY(parse_arc(lines, line, &form, graph, found - 1, error));
    }
    const bool twice = undirected && found > 0 && (2 * found == promised || found == 2 * promised);
    if (found < promised && !twice)
        return ends_early(lines, found, promised, "arcs", error);
    if (found > promised && !twice)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s:%zu: more arcs than the header's %zu",
                        lines->path, first_surplus, promised);
    if (twice)
        otb_note(notes,
                 "%s: the header says %zu and there are %zu lines of edges, so one of them counts "
                 "each edge twice",
                 lines->path, promised, found);
    graph->arc_count = found;
    return otb_graph_drop_unused(pool, lines->path, graph, notes, error);
}

/* A clause ends with 0, on whichever line. SATLIB's files end with a line "%". */
static otb_status parse_clauses(otb_pool *pool, otb_lines *lines, otb_cnf *cnf, otb_error *error) {
    const int64_t last = (int64_t)cnf->variable_count;
    size_t clauses = 0;
    size_t count = 0;
    size_t capacity = 0;
    for (char *line; (line = otb_lines_next(lines)) && strcmp(line, "%") != 0;) {
        for (const char *word; (word = otb_next_word(&line)) && !is_comment(word);) {
            int64_t literal;
            OTB_TRY(otb_line_integer(lines, word, "a literal", -last, last, &literal, error));
            if (clauses == cnf->clause_count)
                return OTB_LINE_FAIL(lines, error, "more clauses than the header's %zu", clauses);
            if (!OTB_RESERVE(pool, cnf->literals, capacity, count + 1, int32_t))
                return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
            if (literal)
                cnf->literals[count++] = (int32_t)literal;
            else
                cnf->start[++clauses] = count;
        }
    }
    if (clauses < cnf->clause_count)
        return ends_early(lines, clauses, cnf->clause_count, "clauses, each closed by 0", error);
    for (const char *line; (line = otb_lines_next(lines));)
        if (strcmp(line, "0") != 0 && !is_comment(line))
            return OTB_LINE_FAIL(lines, error, "data follows the line '%%' that ends the formula");
    if (cnf->variable_count > count + OTB_MAX_UNUSED)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%s: over %d of the variables are in no clause",
                        lines->path, OTB_MAX_UNUSED);
    return OTB_OK;
}

otb_status otb_read_cnf(otb_pool *pool, const char *path, otb_cnf *cnf, otb_notes *notes,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_lines lines;
    int64_t sizes[2];
    OTB_TRY(otb_lines_open(&scratch, path, &lines, error));
    OTB_TRY(parse_problem(&lines, "cnf", "p cnf VARIABLES CLAUSES", sizes, error));
    OTB_TRY(otb_lines_expect(&lines, (uint64_t)sizes[1], 2, "clauses", error));
    *cnf = (otb_cnf){(size_t)sizes[0], (size_t)sizes[1], NULL, NULL};
    cnf->start = OTB_NEW(pool, cnf->clause_count + 1, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(parse_clauses(pool, &lines, cnf, error));
    otb_note_input(notes, "%s: %s in %s", path,
                   otb_count_of(cnf->clause_count, "clause", "clauses").chars,
                   otb_count_of(cnf->variable_count, "variable", "variables").chars);
    return otb_notes_status(notes, error);
}
