#include "tests/formats/samples.h"

static otb_measure measure;

static otb_status read_measure(const char *path) {
    return otb_read_measure(&test_pool, path, &measure, sample_notes(), &test_error);
}

static const char *describe(const char *path) {
    if (read_measure(path) != OTB_OK)
        return test_error.message;
    return otb_format(&test_pool, "%s / %s",
                      sample_print(measure.points, measure.count * measure.dimension),
                      sample_print(measure.mass, measure.count));
}

static void check_forms(const char *const *forms, size_t count, const char *expected) {
    for (size_t i = 0; i < count; i++) {
        const char *found = describe(sample_text(forms[i]));
        assert_that(strcmp(found, expected) == 0, "\n%s\ngave: %s", forms[i], found);
    }
}

TEST(saved_forms_read_like_the_clean_one) {
    static const char *const forms[] = {
        "x,y,mass\n1.5,-2,1\n3,4,3\n",
        "\xEF\xBB\xBFX,Y,Weight\r\n1.5,-2,1\r\n3,4,3\r\n\x1A",
        "x,y,mass\r1.5,-2,1\r3,4,3",
        "x coord\ty coord\tmass\n1.5\t-2\t1\n3\t4\t3\t\n",
        "  x    y  mass\n1.5   -2\t1\n  3\t\t4     3  \n",
        "x\ty\tmass\n1.5\t\t-2\t1\n3 4\t3\n",
        "x,\ty,\tmass\n1.5,\t-2,\t1\n3,\t4,\t3\n",
        "x;y;mass\n1,5;-2;1\n3;4;3\n",
        "x y mass\n1,5 -2,0 1\n3,0 4 3\n",
        "x,y,mass\n\"1,5\",-2,1\n3,4,3\n",
        "sep=:\nx:y:mass\n1.5:-2:1\n3:4:3\n",
        "\"x\", \"y \"\"up\"\"\", 'mass'\n\"1.5\" , \"-2\",\"1\"\n3,4,3\n",
        "# made by hand\n\nx,y,mass\n% first\n1.5,-2,1 # near\n,,\n\n3,4,3\n",
        "Survey 3, final,\n,,\nx,y,mass\n1.5,-2,1\n3,4,3\n",
        "Points of 2024\nx y mass\n1.5 -2 1\n3 4 3\n",
        "```csv\nx,y,mass\n1.5,-2,1\n3,4,3\n```\n",
        "# x,y,mass\n1.5e+00,-2,1\n3,4,3\n",
        ",x,y,mass\n7,1.5,-2,1\n9,3,4,3\n",
        "\tx\ty\tmass\n7\t1.5\t-2\t1\n9\t3\t4\t3\n",
        ",Unnamed: 0,x,y,mass\n0,0,1.5,-2,1\n1,1,3,4,3\n",
        "0,1,mass\n1.5,-2,1\n3,4,3\n",
        "#,x,y,mass\n1,1.5,-2,1\n2,3,4,3\n",
        "\"\",\"x\",\"y\",\"mass\"\n\"1\",1.5,-2,1\n\"2\",3,4,3\n",
        "\"x\" \"y\" \"mass\"\n\"4\" 1.5 -2 1\n\"8\" 3 4 3\n",
        "x y mass\n1 1.5 -2 1\n2 3 4 3\n",
        "id,x,y,mass (kg),checked\n10,1.5,-2,1,yes\n11,3,4,3,no\n",
        "x,y,mass,comment\n1.5,-2,1,\n3,4,3,far\n",
        ",x,y,mass,\n,1.5,-2,1,\n,3,4,3,\n",
        "mass,y,x\n1,-2,1.5\n3,4,3\n",
        "x,y,mass\n0.15D+01,-.2d1,+1.\n300.0-002,4Q0,3\n",
        "x,y,mass\n1.5,\u22122,1\u00A0\n3,4,3\n",
        "L\xE4nge,Breite,mass\n1.5,-2,1\n3,4,3\n",
    };
    check_forms(forms, OTB_COUNT(forms), "1.5 -2 3 4 / 0.25 0.75");
    assert_true(sample_noted("Windows-1252") && sample_noted("normalised"));
}

TEST(without_a_mass_column_masses_are_uniform) {
    static const char *const forms[] = {"1.5,2\n3,4\n",
                                        "My fine points\n1.5 2\n3 4\n",
                                        "My points\nx y\n1.5 2\n3 4\n",
                                        ",0,1\n0,1.5,2\n1,3,4\n",
                                        "a,1.5,2\nb,3,4\n",
                                        "1,5;2\n3;4\n",
                                        "# two points\n1.5|2\n3|4\n"};
    check_forms(forms, OTB_COUNT(forms), "1.5 2 3 4 / 0.5 0.5");
    assert_false(sample_noted("normalised"));
    assert_string_equal(describe(sample_text("x\n0,5\n2\n0,25\n1,5\n")),
                        "0.5 2 0.25 1.5 / 0.25 0.25 0.25 0.25");
}

TEST(wide_and_packed_text_is_decoded) {
    static const char text[] = "x\r\n1\r\n2.5\r\n";
    for (size_t form = 0; form < 6; form++) {
        const size_t unit = form < 4 ? 2 : 4;
        const bool big = form % 2;
        unsigned char wide[64] = {0};
        wide[big ? unit - 1 : 0] = 0xFF;
        wide[big ? unit - 2 : 1] = 0xFE;
        for (size_t i = 0; text[i]; i++)
            wide[unit * (i + 1) + (big ? unit - 1 : 0)] = (unsigned char)text[i];
        const size_t skip = form < 2 ? unit : 0; /* without the mark */
        assert_string_equal(describe(sample_gzip(wide + skip, unit * sizeof text - skip)),
                            "1 2.5 / 0.5 0.5");
    }
    otb_lines lines;
    assert_ok(otb_lines_open(&test_pool, SAMPLE_LITERAL("\xFF\xFE\n\0\xE9\0\x3D\xD8\x00\xDE"),
                             &lines, &test_error));
    assert_string_equal(otb_lines_next(&lines), "\xC3\xA9\xF0\x9F\x98\x80");
    assert_int_equal(lines.number, 2);
    assert_null(otb_lines_next(&lines));
}

TEST(faults_name_the_line_and_the_cause) {
    static const sample_fault faults[] = {
        {"", "is empty"},
        {"x,y\n", "in:1: a header with no rows"},
        {"x,mass\n1,1\n\n2,-1\n", "in:4: column 'mass': '-1' is negative"},
        {"x,mass\n1,0\n", "total mass is zero"},
        {"x,y\n1,nan\n", "in:2: column 'y': 'nan' is NaN"},
        {"1e999\n", "out of range"},
        {"1,2\n3,4\n5\n", "in:3: expected 2 cells"},
        {"1,2\n3\n", "in:2: expected 2 cells"},
        {"x,y\n1,2,3\n4,5,6\n", "in:1: 2 cells, but the rows below have 3"},
        {"1,NA\n3,4\n", "in:1: column 2: 'NA' is a missing value"},
        {"abc,2\n3,4\n", "in:1: column 1: 'abc' is not a number"},
        {",1.5,2\n1.5,0,3\n2,3,0\n", "in:1: column 1: '' is a missing value"},
        {"x\n1\n\"\"\n2\n", "in:3: column 'x': '' is a missing value"},
        {"x,y\n#N/A,2\n3,4\n", "in:2: column 'x': '#N/A'"},
        {"\xEF\xBC\x91\n2\n", "in:1: column 1"},
        {"x,y\n\"1,234\",2\n", "decimals or thousands"},
        {"x;y\n1,5;2\n1.5;3\n", "in:3: both '1,5' and '1.5'"},
        {"x\n1\xC2\xA0"
         "234\n",
         "thousands separators"},
        {"0,5\n0,05\n", "decimal comma"},
        {"x,y\n\"1,2\n", "in:2: a quoted cell"},
        {"x,mass,weight\n1,2,3\n", "keep only one"},
        {"mass\n1\n", "coordinates"},
        {",x\na,1\nTotal,1\n", "in:3: a row of totals"},
        {"PK\3\4", "a zip archive"},
    };
    sample_check_faults(read_measure, faults, OTB_COUNT(faults));
    assert_fails(read_measure(SAMPLE_LITERAL("1,2\n\0\0\0")), OTB_BAD_INPUT, "is not text");
    assert_fails(read_measure(test_path("absent")), OTB_BAD_INPUT, "No such file");
    assert_fails(read_measure(test_path(".")), OTB_BAD_INPUT, "folder");
    assert_fails(read_measure("/dev/zero"), OTB_BAD_INPUT, "device");
}

TEST(guesses_leave_a_note) {
    static const char *const guesses[][2] = {{"l2\n3\n", "read as a header"},
                                             {"a,b\nc,1\n", "read as a header"},
                                             {"about 1\n2\n3\n", "skipped the title"}};
    for (size_t i = 0; i < OTB_COUNT(guesses); i++) {
        assert_ok(read_measure(sample_text(guesses[i][0])));
        assert_that(sample_noted(guesses[i][1]), "no note on %s", guesses[i][0]);
    }
}

TEST(gzip_bombs_and_stumps_are_refused) {
    const size_t size = 65 << 20;
    OTB_SCOPED_POOL(scratch);
    assert_fails(read_measure(sample_gzip(OTB_NEW(&scratch, size, char), size)), OTB_TOO_LARGE,
                 "gunzip it first");
    assert_fails(read_measure(SAMPLE_LITERAL("\x1F\x8B\x08\0\0\0\0\0\0\3\x33")), OTB_BAD_INPUT,
                 "truncated");
}

TEST(normalising_twice_changes_nothing) {
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    for (size_t count = 1; count <= 200; count++) {
        double mass[200];
        double again[200];
        for (size_t i = 0; i < count; i++)
            mass[i] = gsl_rng_uniform_pos(rng) * (count % 2 ? 1e308 : 1e-310);
        assert_ok(otb_normalise_masses(mass, count, "a", NULL, &test_error));
        memcpy(again, mass, count * sizeof(double));
        assert_ok(otb_normalise_masses(again, count, "a", NULL, &test_error));
        assert_memory_equal(mass, again, count * sizeof(double));
    }
    assert_fails(otb_normalise_masses((double[]){1, NAN}, 2, "a", NULL, &test_error), OTB_BAD_INPUT,
                 "a: the mass at index 1 is NaN");
}

TEST(columns_are_found_by_name_or_position) {
    static const char *const names[] = {"stock|asset", "return"};
    otb_table table;
    size_t columns[2];
    double value;
    assert_ok(otb_read_table(&test_pool, sample_text("Return;Asset\n\n1,1;\"A; B\"\n"), &table,
                             NULL, &test_error));
    assert_ok(otb_table_columns(&table, names, 2, columns, NULL, &test_error));
    assert_string_equal(otb_table_cell(&table, 0, columns[0]), "A; B");
    assert_ok(otb_table_real(&table, 0, columns[1], &value, &test_error));
    assert_true(value == 1.1 && table.lines[0] == 3);
    assert_ok(otb_read_table(&test_pool, sample_text("A,1\nB,2\n"), &table, NULL, &test_error));
    assert_ok(otb_table_columns(&table, names, 2, columns, NULL, &test_error));
    assert_true(table.rows == 2 && columns[1] == 1);
    assert_ok(
        otb_read_table(&test_pool, sample_text("stock,gain\nB,2\n"), &table, NULL, &test_error));
    assert_fails(otb_table_columns(&table, names, 2, columns, NULL, &test_error), OTB_BAD_INPUT,
                 "'return'; expected stock,return");
}

TEST_SUITE(cmocka_unit_test(saved_forms_read_like_the_clean_one),
           cmocka_unit_test(without_a_mass_column_masses_are_uniform),
           cmocka_unit_test(wide_and_packed_text_is_decoded),
           cmocka_unit_test(faults_name_the_line_and_the_cause),
           cmocka_unit_test(guesses_leave_a_note),
           cmocka_unit_test(gzip_bombs_and_stumps_are_refused),
           cmocka_unit_test(normalising_twice_changes_nothing),
           cmocka_unit_test(columns_are_found_by_name_or_position))
