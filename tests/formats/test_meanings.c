/* Files that could be taken for another problem, through the public functions. Values are worked
 * out by hand. */
#include "tests/formats/samples.h"

typedef struct example {
    const char *problem;
    const char *files[3]; /* a third is the cost */
    const char *options;
    double value;        /* NaN: not checked */
    const char *warning; /* words of the first warning; null if there is none */
} example;

static otb_status read_example(const example *given, otb_instance **instance) {
    const char *paths[3];
    size_t count = 0;
    for (; count < 3 && given->files[count]; count++)
        paths[count] = test_file(otb_format(&test_pool, "%zu.txt", count), given->files[count]);
    const char *options = otb_format(&test_pool, "%s %s%s", given->options,
                                     count == 3 ? "cost=" : "", count == 3 ? paths[2] : "");
    return otb_instance_read(given->problem, paths, count - (count == 3), options, instance,
                             &test_error);
}

static void check_examples(const example *examples, size_t count) {
    for (const example *given = examples; given < examples + count; given++) {
        otb_instance *instance;
        otb_solution *solution;
        assert_that(read_example(given, &instance) == OTB_OK, "%s%s", given->files[0],
                    test_error.message);
        const char *warning = otb_instance_warning(instance, 0);
        assert_that(given->warning ? warning && strstr(warning, given->warning) : !warning,
                    "%s%s: warned of %s", given->files[0], given->options,
                    warning ? warning : "nothing");
        assert_non_null(otb_instance_input(instance, 0));
        assert_ok(otb_solve(instance, NULL, NULL, &solution, &test_error));
        const double value = otb_solution_report(solution)->value;
        assert_that(isnan(given->value) || fabs(value - given->value) <= 1e-7, "%s%s gave %g",
                    given->files[0], given->options, value);
        otb_solution_free(solution);
        otb_instance_free(instance);
    }
}

#define ORIGIN "0 0\n"
#define INK "P2 3 3 9\n9 9 9 9 0 9 9 9 9\n"

TEST(measures_are_read_as_meant) {
    static const example examples[] = {
        {"ot", {"1,0,0\n0,0,0\n0,0,0\n", "0,0,0\n0,0,0\n0,0,1\n"}, "", 2.0 / 3, "--as grid"},
        {"ot", {"1,0,0\n0,0,0\n0,0,0\n", "0,0,0\n0,0,0\n0,0,1\n"}, "as=points", 2.0 / 3, NULL},
        {"ot", {"1,0,0\n0,0,0\n0,0,0\n", "0,0,0\n0,0,0\n0,0,1\n"}, "as=grid", 8, NULL},
        {"ot", {"0 0\n0 1\n", "x,y,mass\n1,3,2\n"}, "as=grid", 4, NULL},
        {"ot", {"0 0 1\n", "count\n1\n0\n"}, "as=grid", 4, NULL},
        {"ot", {"1 1\n1 0\n", "1 0\n0 0\n"}, "as=grid invert=no", 2.0 / 3, NULL},
        {"ot", {INK, INK}, "", 0, "--invert"},
        {"ot", {INK, ORIGIN}, "invert", 2, NULL},
        {"ot", {INK, ORIGIN}, "invert=no", 3.5, NULL},
        {"ot", {ORIGIN, ORIGIN}, "invert", 0, "--invert has no effect"},
        {"ot", {"height,weight\n1,2\n", "0\n"}, "", 1, "--mass none"},
        {"ot", {"height,weight\n1,2\n", ORIGIN}, "mass=none", 5, NULL},
        {"ot", {"frequency,power\n1,2\n", ORIGIN}, "", 5, "--mass frequency"},
        {"ot", {"x,count,prob\n1,1,0.5\n1,3,0.5\n", "1 1 1\n"}, "", 2.25, "--mass prob"},
        {"ot", {"bin_id,mass\n1,1\n3,3\n", "0\n"}, "", 7, NULL},
        {"ot", {"bin_id,count\n1,1\n3,3\n", "0\n"}, "", 5, "--as grid"},
        {"ot", {"bin_id,count\n0,1\n1,3\n", "1\n"}, "as=grid", 0.75, NULL},
        {"ot", {"cell_id,x\n3,4\n", ORIGIN}, "columns=cell_id,x", 25, NULL},
        {"ot", {"x;y\n1.500;0\n", ORIGIN}, "", 2.25, "--decimal point"},
        {"ot", {"x,y\n\"1,500\",0\n", ORIGIN}, "decimal=comma", 2.25, NULL},
        {"ot", {"1 -2 3 4\n", "1 -2 3 5\n"}, "", 1, "transpose"},
        {"ot", {"east,north,pop\n3,4,7\n", ORIGIN}, "mass=pop", 25, NULL},
        {"ot", {"0 0\n0 1\n", "lon,lat\n1,3\n"}, "as=grid", 4, NULL},
        {"ot", {"Paris,3,4\n", ORIGIN}, "", 25, NULL},
        {"ot", {"colour,x,y\n#ff0000,3,4\n#00ff00,0,1\n", ORIGIN}, "", 13, NULL},
        {"ot", {"a,3,4\n#b,0,1\nc,3,4\n", ORIGIN}, "", 25, "--hash"},
        {"ot", {"a,3,4\n#b,0,1\nc,3,4\n", ORIGIN}, "hash=data", 17, NULL},
        {"ot", {"a,3,4\n#b,0,1\nc,3,4\n", ORIGIN}, "hash=comment", 25, NULL},
        {"ot", {"x,y\n3,4\n#0,1\n", ORIGIN}, "", 25, NULL},
        {"ot", {"0,1\n3,-4\n", "x,y\n0,0\n"}, "", 13, "--header"},
        {"ot", {"0,1\n3,-4\n", "x,y\n0,0\n"}, "header=no", 13, NULL},
        {"ot", {"0,1\n3,-4\n", "x,y\n0,0\n"}, "header=yes", 25, NULL},
        {"ot", {"# the mass distribution\n1 2 2\n", "0 0 0\n"}, "", 9, "--mass"},
        {"ot", {"# three points of equal mass\n1 2 2\n", "0 0 0\n"}, "", 9, NULL},
        {"ot", {"# pos_x pos_y prob\n3 4 2\n", ORIGIN}, "", 25, NULL},
        {"ot", {"0\n5\n2\n", "x\n0\n"}, "header=yes", 14.5, NULL},
        {"ot", {"0\n4\n2\n", "x\n2\n"}, "", 8.0 / 3, "--header"},
        {"ot", {"0\n2\n5\n", "0\n3\n4\n"}, "", 2.0 / 3, "--header"},
        {"ot", {"0\n2\n5\n", "0\n3\n4\n"}, "header=yes", 1, NULL},
        {"ot", {"0\n2\n", "0\n5\n"}, "", 4.5, "--header"},
        {"ot", {"0\n2\n", "0\n5\n"}, "header=no", 4.5, NULL},
        {"ot", {"0\n2\n5\n", "1\n3\n6\n"}, "", 1, NULL},
        {"ot", {"0\n1\n2\n", "0\n2\n4\n"}, "", 5.0 / 3, NULL},
        {"ot", {",age\n3,0.75\n1,0.25\n", "0\n"}, "", 0.3125, "--columns 1 --mass 2"},
        {"ot", {",age\n3,0.75\n1,0.25\n", "x\n0\n"}, "columns=1 mass=2", 7, NULL},
        {"ot",
         {"0\n.1\n.2\n.4\n.8\n.7\n.3\n.2\n.1\n0\n", "x\n0\n"},
         "header=no",
         0.148,
         "--as grid"},
        {"ot", {".1\n.8\n0\n.4\n.2\n.7\n0\n.3\n.1\n.2\n", "0\n"}, "", 0.148, NULL},
        {"ot", {"station,x,y\n2,3,4\n", "0 0 0\n"}, "", 29, "'station'"},
        {"ot", {"station,x,y\n2,3,4\n", ORIGIN}, "columns=x,y", 25, NULL},
        {"ot", {"lon,lat,depth (m)\n2,3,4\n", "0 0 0\n"}, "", 29, NULL},
        {"ot", {"age,count\n1,1\n3,3\n", "0\n"}, "", 7, NULL},
        {"ot", {"temperature,pressure,density\n3,4,2\n", ORIGIN}, "", 25, "--mass none"},
        {"ot", {"temperature,pressure,density\n3,4,2\n", "0 0 0\n"}, "mass=none", 29, NULL},
        {"ot", {"3 2\n0 0\n0 3\n3 0\n", ORIGIN}, "", 7.75, "the size of what follows"},
        {"ot", {"3 2\n0 0\n0 3\n3 0\n", "x y\n0 0\n"}, "header=yes", 6, NULL},
        {"ot", {"name,x\na,1\nb,5\nMean,3\n", "0\n"}, "", 35.0 / 3, "sums up"},
        {"ot", {"name,x\na,1\nb,5\nMean,3\n", "0\n"}, "as=points", 35.0 / 3, NULL},
        {"ot", {"ogc_fid,x,y\n2,3,4\n", ORIGIN}, "", 25, NULL},
        {"ot", {"a,b\n1,2\n", "b,a\n1,2\n"}, "match=position", 0, NULL},
        {"ot", {"a,b\n1,2\n", "b,c\n1,2\n"}, "", 0, "--match"},
        {"ot", {"x (m)\n1\n", "x (km)\n1\n"}, "", 0, "unit"},
        {"ot", {"place,x,count\na,1,1\nb,3,3\nAll,4,4\n", "0\n"}, "", 7, NULL},
    };
    check_examples(examples, OTB_COUNT(examples));
}

TEST(what_r_writes_is_read) {
    static const example examples[] = {
        {"ot", {"\"X\",\"x\",\"y\"\n7,3,4\n", ORIGIN}, "", 25, NULL},
        {"ot", {"\"\",\"X.1\",\"X\",\"a\",\"b\"\n\"1\",1,1,3,4\n", ORIGIN}, "", 25, NULL},
        {"ot", {"X,Y\n1,0\n2,0\n3,1\n", ORIGIN}, "", 5, NULL},
        {"ot", {"PC1 PC2\n1 3 4\n2 0 1\n", ORIGIN}, "", 13, NULL},
        {"ot", {"east\tnorth\n1\t3\t4\n2\t0\t1\n", ORIGIN}, "", 13, NULL},
        {"ot", {"east north\nBern 3 4\nOslo 0 1\n", ORIGIN}, "", 13, NULL},
        {"ot", {"east north\n5 3 4\n2 0 1\n", "0 0 0\n"}, "", 27.5, "R's header"},
        {"ot", {"east north\n5 3 4\n2 0 1\n", "x y\n0 0\n"}, "header=yes", 13, NULL},
        {"ot", {"\"\",\"Var1\",\"Freq\"\n\"1\",\"1\",1\n\"2\",\"3\",3\n", "0\n"}, "", 7, NULL},
        {"balance", {"\"11\" \"25\"\n\"11\" 0 1\n\"25\" 4 0\n"}, "", 4, NULL},
        {"balance", {"\"\",\"X25\",\"X11\"\n\"11\",1,0\n\"25\",0,4\n"}, "", 4, NULL},
        {"balance",
         {"\"\",\"a\",\"b\",\"Sum\"\n\"a\",1,2,3\n\"b\",8,4,12\n\"Sum\",9,6,15\n"},
         "",
         8,
         NULL},
        {"balance", {"\"\",\"i\",\"j\",\"x\"\n\"1\",2,1,4\n\"2\",1,2,1\n"}, "", 4, NULL},
        {"mmc", {"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,2,5\n\"2\",2,1,7\n"}, "", 6, NULL},
    };
    check_examples(examples, OTB_COUNT(examples));
}

#define FLOWS "home,work,cars,flow\na,b,7,1\nb,a,2,4\na,a,3,2\nb,b,1,2\n"
#define TWO "1\n1\n"
#define SPARSE_COST MARKET "coordinate real general\n2 2 3\n1 1 5\n2 2 5\n1 2 1\n"

TEST(matrices_are_read_as_meant) {
    static const example examples[] = {
        {"balance", {"0,1,2\n1,0,1\n2,1,0\n"}, "", 8, NULL},
        {"balance", {"1,2,3\n2,1,6\n3,6,9\n"}, "", 22, NULL},
        {"balance", {"0 1 1\n1 0 4\n"}, "as=triplets", 4, NULL},
        {"balance", {"0 0 9\n0 1 1\n1 0 4\n1 1 9\n"}, "", 4, NULL},
        {"balance", {",u,v,value\nu,0,1,1\nv,1,0,1\nvalue,1,1,0\n"}, "", 6, NULL},
        {"balance", {",a,b\nb,0,1\nc,4,0\n"}, "", 4, "--match"},
        {"balance", {MARKET "coordinate pattern general\n2 2 2\n1 2 1\n2 1 1\n"}, "", 2, NULL},
        {"balance", {"index,variable,value\na,a,0\nb,a,4\na,b,1\nb,b,0\n"}, "", 4, NULL},
        {"balance", {"index,variable,value\n0,0,0\n1,0,4\n0,1,1\n1,1,0\n"}, "", 4, NULL},
        {"ot", {",0\n7,1\n9,0\n", ",0\n20,1\n30,0\n", ",30,20\n9,1,2\n7,3,4\n"}, "", 4, NULL},
        {"ot", {TWO, TWO, "plant,20,30\n9,1,5\n7,5,3\n"}, "", 2, NULL},
        {"balance", {"i,j,k\n0,1,2\n1,0,1\n2,1,0\n"}, "", 8, "--as table"},
        {"scale", {",a,b,Gesamt\nx,1,2,3\ny,3,4,7\nGesamt,4,6,10\n"}, "", NAN, "sums up"},
        {"scale", {"1,2,3\n3,4,7\n4,6,10\n"}, "as=table", NAN, NULL},
        {"scale", {"1 1 1\n1 1 1\n1 1 1\n"}, "", NAN, NULL},
        {"scale", {FLOWS}, "", NAN, "--as triplets"},
        {"balance", {FLOWS}, "as=triplets columns=home,work,flow", 4, NULL},
        {"scale", {"0,0,3\n0,1,6\n1,0,9\n"}, "", NAN, "--as triplets"},
        {"scale", {",a,b\np,1,2\nAll,7,1\n"}, "", NAN, "All"},
        {"scale", {",a,b\np,1,2\nAll,7,1\n"}, "as=table", NAN, NULL},
        {"scale", {"year,a,b\n2019,1,2\n2020,3,1\n2021,1,1\n"}, "", NAN, "--columns"},
        {"ot", {TWO, TWO, SPARSE_COST}, "", 0.5, "--absent"},
        {"ot", {TWO, TWO, SPARSE_COST}, "absent=forbidden", 5, NULL},
        {"ot", {TWO, TWO, "0 2\n2 0\n"}, "metric=euclidean", 0, "--metric"},
        {"ot", {"a,1\nc,1\n", TWO, ",p,q\na,0,1\nb,1,0\n"}, "", 0, "'c' and 'b'"},
        {"ot", {"b,a\n1,0\n", "1\n0\n", ",p,q\na,0,1\nb,3,0\n"}, "", 3, NULL},
        {"ot", {"b,a\n1,0\n", "1\n0\n", ",p,q\na,0,1\nb,3,0\n"}, "match=position", 0, NULL},
    };
    check_examples(examples, OTB_COUNT(examples));
}

#define RETURNS "stock,period,return,probability\n"

TEST(graphs_and_returns_are_read_as_meant) {
    static const example examples[] = {
        {"mmc", {"0 1 5\n1 2 3\n2 0 4\n"}, "", 4, NULL},
        {"mmc", {"0,1\n1,2\n2,0\n"}, "", 1, NULL},
        {"mmc", {"0,1\n1,2\n2,0\n1,3\n"}, "", 1, NULL},
        {"mmc", {"0,1\n2,0\n1,2\n"}, "", 1, "--header"},
        {"mmc", {"0,1\n2,0\n1,2\n"}, "header=no", 1, NULL},
        {"mmc", {"0 2 7\n9 0 3\n4 8 0\n"}, "", NAN, "--as adjacency"},
        {"mmc", {"0 2 7\n9 0 3\n4 8 0\n"}, "as=edges", NAN, NULL},
        {"mmc", {"0 2 7\n9 0 3\n4 8 0\n"}, "as=adjacency", 3, NULL},
        {"mmc", {"0 2 7\n9 0 3\n4 8 0\n"}, "as=adjacency zeros=arcs", 0, NULL},
        {"mmc", {"2,5,-inf\n-inf,3,3\n4,-inf,1\n"}, "max", 4, NULL},
        {"mmc", {"3 3\n1 2\n2 3\n3 1\n"}, "", 1, "the size of what follows"},
        {"mmc", {"3 3\n1 2\n2 3\n3 1\n"}, "header=yes", 1, NULL},
        {"mmc", {"1 2 20240101\n2 1 20240105\n"}, "", 20240103, "dates"},
        {"mmc", {",a,b,c\na,1,2,3\nb,3,4,7\nc,4,6,10\n"}, "", 1, "--as adjacency"},
        {"mmc", {"inf 0\n4 inf\n"}, "", 2, NULL},
        {"mmc", {"0,0,1\n1,1,2\n2,2,0\n3,2,1\n"}, "", 0, "--columns 2,3"},
        {"mmc", {"id,source,target\n10,0,1\n11,1,0\n"}, "", 1, NULL},
        {"mmc", {"id,a,b,km\n10,0,1,3\n11,1,0,5\n"}, "", 4, NULL},
        {"mmc", {"1,2,10,1407470400\n2,1,4,1376539200\n"}, "columns=1,2,3", 7, NULL},
        {"mmc", {"u,v,weight\n#ai,ml,1\nml,#ai,1\nml,dl,5\ndl,ml,5\n"}, "", 1, NULL},
        {"mmc", {"#source target weight\na b 1\nb a 3\n"}, "", 2, NULL},
        {"mmc", {"u,v,weight\nParis,lyon,1\nlyon,paris,3\n"}, "", NAN, "'Paris' and 'paris'"},
        {"mmc", {"u,v,weight\nParis,lyon,1\nlyon,paris,3\n"}, "names=any-case", 2, NULL},
        {"mmc", {"0 1 {'weight': np.float64(5.0)}\n1 0 {}\n"}, "", 3, NULL},
        {"mmc", {"p edge 2 4\ne 1 2\ne 2 1\n"}, "", 1, NULL},
        {"mmc", {"p edge 2 1\ne 1 2\ne 2 1\n"}, "", 1, NULL},
        {"risk", {RETURNS "A,1,0.05,1\nA,1,0.01,1\n"}, "", 0.03, "--returns"},
        {"risk", {RETURNS "A,1,0.05,1\nA,1,-0.01,1\n"}, "returns=net", 1.02, NULL},
        {"risk", {RETURNS "A,1,5,1\nA,1,7,1\n"}, "returns=percent", 1.06, NULL},
        {"risk", {RETURNS "A,1,2,1\na,2,2,1\n"}, "", 4, "--names"},
        {"risk", {"1,A,1.5,x,1\n"}, "columns=2,1,3,5", 1.5, NULL},
    };
    check_examples(examples, OTB_COUNT(examples));
}

TEST(options_that_cannot_hold_are_refused) {
    static const example examples[] = {
        {"ot", {"x,y\n1,2\n", ORIGIN}, "columns=x,z", NAN, "no column 'z'"},
        {"ot", {"x,y\n1,2\n", ORIGIN}, "columns=1,1", NAN, "twice"},
        {"ot", {"x,mass\n1,2\n", "x\n0\n"}, "mass=freq", NAN, "no column 'freq'"},
        {"ot", {"x,y\n1,2\n", ORIGIN}, "columns=1,2 mass=2", NAN, "both"},
        {"ot", {"1 -2\n", "1 2\n"}, "as=grid", NAN, "negative"},
        {"ot", {"a,b\n1,2\n", "b,c\n1,2\n"}, "match=names", NAN, "--match names fails"},
        {"scale", {"1 2\n3 4\n"}, "as=triplets", NAN, "three columns"},
        {"mmc", {"1 2 3\n2 1 3\n"}, "as=adjacency", NAN, "square"},
        {"mmc", {"inf 1\n-inf 1\n"}, "", NAN, "both inf and -inf"},
        {"mmc", {"p edge 3 5\ne 1 2\ne 2 3\n"}, "", NAN, "truncated"},
        {"balance", {",1,2\n6,4,5\n3,7,8\n"}, "", NAN, "missing value"},
        {"reliability", {"0,1,2\n0,1,0.5\n"}, "", NAN, "--header yes"},
        {"ot", {"# .PCD\nVERSION .7\nFIELDS x y z\n", ORIGIN}, "", NAN, "a PCD file"},
        {"ot", {"ncols 2\nnrows 1\n1 2\n", ORIGIN}, "", NAN, "Esri"},
        {"ot", {"NAME : a\nDIMENSION : 1\nNODE_COORD_SECTION\n1 3 4\n", ORIGIN}, "", NAN, "TSPLIB"},
        {"mmc", {"New York Bern {}\n"}, "", NAN, "delimiter"},
    };
    for (size_t i = 0; i < OTB_COUNT(examples); i++) {
        otb_instance *instance;
        assert_fails(read_example(&examples[i], &instance), OTB_BAD_INPUT, examples[i].warning);
    }
}

/* Each class of DOTmark at its smallest side, and that the larger, packed files are grids too. */
TEST(dotmark_gives_the_known_values) {
    otb_table known;
    size_t classes = 0;
    assert_ok(otb_read_table(&test_pool, test_outside_file("dotmark/expected.csv"), &known, NULL,
                             &test_error));
    for (size_t row = 0; row < known.rows; row++) {
        const char *side = otb_table_cell(&known, row, 1);
        const bool packed = strlen(side) > 2;
        const char *paths[2];
        otb_instance *instance;
        otb_solution *solution;
        double value;
        if (strcmp(otb_table_cell(&known, row, 2), "sqeuclidean") != 0)
            continue;
        for (size_t i = 0; i < 2; i++)
            paths[i] = test_outside_file(otb_format(&test_pool, "dotmark/%s/data%s_100%zu.csv%s",
                                                    otb_table_cell(&known, row, 0), side, i + 1,
                                                    packed ? ".gz" : ""));
        assert_ok(otb_instance_read("ot", paths, 2, NULL, &instance, &test_error));
        assert_null(otb_instance_warning(instance, 0));
        assert_non_null(strstr(otb_instance_input(instance, 1),
                               otb_format(&test_pool, "pixels of a %s x %s grid", side, side)));
        if (strcmp(side, "32") == 0) {
            assert_ok(otb_solve(instance, NULL, NULL, &solution, &test_error));
            assert_ok(otb_table_real(&known, row, 3, &value, &test_error));
            assert_that(fabs(otb_solution_report(solution)->value - value) <= 1e-9 * value, "%s",
                        paths[0]);
            otb_solution_free(solution);
            classes++;
        }
        otb_instance_free(instance);
    }
    assert_int_equal(classes, 10);
}

TEST_SUITE(cmocka_unit_test(measures_are_read_as_meant), cmocka_unit_test(what_r_writes_is_read),
           cmocka_unit_test(matrices_are_read_as_meant),
           cmocka_unit_test(graphs_and_returns_are_read_as_meant),
           cmocka_unit_test(options_that_cannot_hold_are_refused),
           cmocka_unit_test(dotmark_gives_the_known_values))
