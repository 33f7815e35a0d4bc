#include "tests/formats/samples.h"

static otb_graph graph;
static otb_cnf cnf;

static otb_status read_graph(const char *path) {
    return otb_read_graph(&test_pool, path, &graph, sample_notes(), &test_error);
}

static otb_status read_cnf(const char *path) {
    return otb_read_cnf(&test_pool, path, &cnf, NULL, &test_error);
}

static const char *label(size_t vertex) {
    return graph.names
               ? graph.names[vertex]
               : otb_format(&test_pool, "%lld", (long long)otb_vertex_number(&graph, vertex));
}

static const char *describe(const char *path) {
    if (read_graph(path) != OTB_OK)
        return test_error.message;
    otb_text text = {.pool = &test_pool};
    otb_text_add(&text, "%zu:", graph.vertex_count);
    for (size_t arc = 0; arc < graph.arc_count; arc++)
        otb_text_add(&text, " %s>%s=%g", label(graph.tail[arc]), label(graph.head[arc]),
                     graph.weight[arc]);
    return otb_text_string(&text);
}

TEST(every_dialect_keeps_its_labels) {
    static const char *const cases[][2] = {
        {"c a road\np sp 3 2\na 1 2 5\nc more\na 2 2 -1.5\n", "3: 1>2=5 2>2=-1.5"},
        {"A circuit\r\nP s27.p 2 1\r\n\r\nA 2 1 944 29\r\n", "2: 2>1=944"},
        {"p edge 3 1\nn 1 7\ne 1 3\n", "3: 1>3=1"},
        {"p sp 1 0\n", "1:"},
        {"p sp 2000000000 1\na 7 2000000000 1\n", "2: 7>2000000000=1"},
        {"0 1\n1 0\n", "2: 0>1=1 1>0=1"},
        {"1.0,5.0,2\n5.0,3.0,4\n", "3: 1>5=2 5>3=4"},
        {"-9000000000000000000 9000000000000000000\n",
         "2: -9000000000000000000>9000000000000000000=1"},
        {"# FromNodeId\tToNodeId\n3\t4\n", "2: 3>4=1"},
        {"Weight,Target,Source,Note\n2,b,New York,x\n", "2: New York>b=2"},
        {"v,w,cost\n1,2,3\n", "2: 1>2=3"},
        {"von;nach;Dauer\nK\xF6ln;Bonn;0,5\n", "2: K\xC3\xB6ln>Bonn=0.5"},
        {"p a 1\na c 2\nc p 3\n", "3: p>a=1 a>c=2 c>p=3"},
        {"u v\nv w\n", "3: u>v=1 v>w=1"},
        {"from to\na b\n", "2: a>b=1"},
        {"s,t\ns,1\n1,t\n", "3: s>t=1 s>1=1 1>t=1"},
        {MARKET "coordinate real symmetric\n3 3 2\n1 1 0\n2 1 4\n", "3: 1>1=0 2>1=4 1>2=4"},
        {MARKET "array real general\n2 2\n0\n3\n0\n0\n", "2: 2>1=3"},
    };
    for (size_t i = 0; i < OTB_COUNT(cases); i++)
        assert_string_equal(describe(sample_text(cases[i][0])), cases[i][1]);
    assert_ok(read_graph(sample_text("1 2\n2 l\n")));
    assert_true(sample_warned("'l' is not a number"));
}

TEST(faulty_graphs_are_refused) {
    static const sample_fault faults[] = {
        {"p sp 2 2000000000\n", "in:1: the header promises"},
        {"p sp 2 2\na 1 2 1\n", "after 1 of the header's 2"},
        {"p sp 2 1\na 1 2 1\na 2 1 1\n", "in:3: more arcs"},
        {"p sp 2 2\na 1 2 1\na 2 1", "in:3: expected 3 numbers"},
        {"p sp 2 1\na 0 1 1\n", "in:2: a vertex is '0'; expected a whole number from 1 to 2"},
        {"p sp 2 1\na 1 2 nan\n", "NaN"},
        {"a 1 2 1\n", "p sp VERTICES ARCS"},
        {"a b\nb c 1\nc a 1\n", "in:1: 2 cells"},
        {"0.5,1\n2,3\n4,5\n", "in:1: a vertex is '0.5'"},
        {"source,weight\n1,2\n", "two columns of vertices"},
        {MARKET "coordinate real general\n2 3 0\n", "square"},
    };
    sample_check_faults(read_graph, faults, OTB_COUNT(faults));
    assert_fails(read_graph(test_file("bare.clq", "e 1 2\n")), OTB_BAD_INPUT, "before the data");
}

TEST(clauses_may_span_lines) {
    assert_ok(read_cnf(sample_text("c x\np cnf 3 3\n1 -2 0 3\n-1 0\n0\n%\n0\n")));
    assert_memory_equal(cnf.start, ((size_t[]){0, 2, 4, 4}), 4 * sizeof(size_t));
    assert_memory_equal(cnf.literals, ((int32_t[]){1, -2, 3, -1}), 4 * sizeof(int32_t));
    static const sample_fault faults[] = {{"1 2 0\n", "p cnf"},
                                          {"p cnf 2 1\n1 3 0\n", "in:2: a literal is '3'"},
                                          {"p cnf 2 1\n1 2\n", "closed by 0"},
                                          {"p cnf 2 1\n1 0 2 0\n", "more clauses"},
                                          {"p cnf 2 2000000000\n", "promises"}};
    sample_check_faults(read_cnf, faults, OTB_COUNT(faults));
}

TEST(collected_graphs_have_their_known_sizes) {
    otb_table known;
    assert_ok(otb_read_table(&test_pool, test_outside_file("mmc/expected.csv"), &known, NULL,
                             &test_error));
    for (size_t row = 0; row < known.rows; row++) {
        assert_ok(read_graph(
            test_outside_file(otb_format(&test_pool, "mmc/%s", otb_table_cell(&known, row, 0)))));
        assert_int_equal(graph.vertex_count, strtol(otb_table_cell(&known, row, 1), NULL, 10));
        assert_int_equal(graph.arc_count, strtol(otb_table_cell(&known, row, 2), NULL, 10));
    }
}

TEST_SUITE(cmocka_unit_test(every_dialect_keeps_its_labels),
           cmocka_unit_test(faulty_graphs_are_refused), cmocka_unit_test(clauses_may_span_lines),
           cmocka_unit_test(collected_graphs_have_their_known_sizes))
