/* The vertices of a PLY file, in ASCII or in either byte order. Faces and other elements are walked
 * over, so that a file which is cut short or runs on is noticed. */
#include "core/formats/npy.h"

#include <string.h>

#define SKIPPED SIZE_MAX

typedef struct property {
    const char *name;
    otb_number_type type;
    otb_number_type length_type; /* its size is 0 unless the property is a list */
    size_t column;               /* or SKIPPED */
} property;

typedef struct element {
    const char *name;
    size_t count;
    property *properties;
    size_t property_count;
} element;

typedef struct parser {
    otb_lines lines; /* `rest` is also the place in binary data */
    bool has_format, ascii, big_endian;
    element elements[OTB_MAX_PLY_ELEMENTS];
    size_t element_count;
    property properties[OTB_MAX_PLY_PROPERTIES];
    size_t property_count;
    otb_error *error;
} parser;

static otb_status parse_type(const parser *in, const char *word, otb_number_type *type) {
    static const struct {
        const char *names;
        char kind;
        size_t size;
    } types[] = {{"char|int8", 'i', 1},     {"uchar|uint8", 'u', 1},   {"short|int16", 'i', 2},
                 {"ushort|uint16", 'u', 2}, {"int|int32", 'i', 4},     {"uint|uint32", 'u', 4},
                 {"int64", 'i', 8},         {"uint64", 'u', 8},        {"half|float16", 'f', 2},
                 {"float|float32", 'f', 4}, {"double|float64", 'f', 8}};
    for (size_t i = 0; i < OTB_COUNT(types); i++) {
        *type = (otb_number_type){types[i].kind, types[i].size, in->big_endian};
        if (otb_is_one_of(word, types[i].names))
            return OTB_OK;
    }
    return OTB_LINE_FAIL(&in->lines, in->error, "'%.40s' is no type of PLY", word);
}

static otb_status add_element(parser *in, char *const *words) {
    int64_t count;
    if (in->element_count == OTB_MAX_PLY_ELEMENTS)
        return OTB_LINE_FAIL(&in->lines, in->error, "over %d elements", OTB_MAX_PLY_ELEMENTS);
    OTB_TRY(
        otb_line_integer(&in->lines, words[2], "the count", 0, OTB_MAX_COUNT, &count, in->error));
    in->elements[in->element_count++] =
        (element){words[1], (size_t)count, in->properties + in->property_count, 0};
    return OTB_OK;
}

static otb_status add_property(parser *in, char *const *words, size_t count) {
    if (in->property_count == OTB_MAX_PLY_PROPERTIES)
        return OTB_LINE_FAIL(&in->lines, in->error, "over %d properties", OTB_MAX_PLY_PROPERTIES);
    property *added = &in->properties[in->property_count++];
    in->elements[in->element_count - 1].property_count++;
    for (char *letter = words[count - 1]; *letter; letter++)
        *letter = otb_lower(*letter);
    *added = (property){.name = words[count - 1], .column = SKIPPED};
    if (count == 5)
        OTB_TRY(parse_type(in, words[2], &added->length_type));
    return parse_type(in, words[count - 2], &added->type);
}

static otb_status parse_header_line(parser *in, char *const *words, size_t count) {
    if (count == 0 || otb_is_one_of(words[0], "ply|comment|obj_info"))
        return OTB_OK;
    if (!in->has_format) {
        if (count != 3 || strcmp(words[0], "format") != 0 ||
            !otb_is_one_of(words[1], "ascii|binary_little_endian|binary_big_endian"))
            return OTB_LINE_FAIL(
                &in->lines, in->error,
                "expected format ascii|binary_little_endian|binary_big_endian 1.0");
        in->has_format = true;
        in->ascii = otb_is_one_of(words[1], "ascii");
        in->big_endian = otb_is_one_of(words[1], "binary_big_endian");
        return OTB_OK;
    }
    if (count == 3 && strcmp(words[0], "element") == 0)
        return add_element(in, words);
    if (in->element_count > 0 && strcmp(words[0], "property") == 0 &&
        (count == 3 || (count == 5 && strcmp(words[1], "list") == 0)))
        return add_property(in, words, count);
    return OTB_LINE_FAIL(&in->lines, in->error,
                         "expected element NAME COUNT, property TYPE NAME or end_header");
}

static otb_status parse_header(parser *in) {
    for (char *line; (line = otb_lines_next_raw(&in->lines));) {
        char *words[5];
        line[strcspn(line, "\r")] = '\0';
        const size_t count = otb_cut_words(line, words, OTB_COUNT(words));
        if (count == 1 && strcmp(words[0], "end_header") == 0)
            return OTB_OK;
        OTB_TRY(parse_header_line(in, words, count));
    }
    return OTB_LINE_FAIL(&in->lines, in->error, "the PLY header is truncated; expected end_header");
}

static otb_status truncated(const parser *in, const element *of) {
    return OTB_FAIL(in->error, OTB_BAD_INPUT,
                    "%s: the header promises %zu of the element '%.40s', more than the file holds; "
                    "it is truncated or the header is wrong",
                    in->lines.path, of->count, of->name);
}

/* The next number of an ASCII line, or of the binary data. */
static otb_status next_number(parser *in, const element *of, char **line, otb_number_type type,
                              double *value) {
    if (in->ascii) {
        const char *word = otb_next_word(line);
        if (word && otb_cell_real(word, false, value))
            return OTB_OK;
        return OTB_LINE_FAIL(&in->lines, in->error, "expected a number, but found '%.40s'",
                             word ? word : "the end of the line");
    }
    if (type.size > (size_t)(in->lines.end - in->lines.rest))
        return truncated(in, of);
    *value = otb_load_number(in->lines.rest, type);
    in->lines.rest += type.size;
    return OTB_OK;
}

/* `row` is null for an element that has no columns. */
static otb_status parse_item(parser *in, const element *of, double *row) {
    char *line = in->ascii ? otb_lines_next(&in->lines) : NULL;
    if (in->ascii && !line)
        return truncated(in, of);
    for (size_t i = 0; i < of->property_count; i++) {
        const property *next = &of->properties[i];
        double length = 1;
        double value = 0;
        if (next->length_type.size > 0)
            OTB_TRY(next_number(in, of, &line, next->length_type, &length));
        if (!(length >= 0 && length <= OTB_MAX_COUNT) || length != floor(length))
            return OTB_FAIL(in->error, OTB_BAD_INPUT, "%s: a list '%.40s' has the length %s",
                            in->lines.path, next->name, otb_real_digits(length).chars);
        for (size_t k = 0; k < (size_t)length; k++)
            OTB_TRY(next_number(in, of, &line, next->type, &value));
        if (row && next->column != SKIPPED)
            row[next->column] = value;
    }
    if (line && otb_next_word(&line))
        return OTB_LINE_FAIL(&in->lines, in->error, "more numbers than the header gives a '%.40s'",
                             of->name);
    return OTB_OK;
}

/* Gives a column to each single number of a vertex that is called `name`, or has none yet. */
static size_t assign_columns(otb_pool *pool, const element *vertices, const char *name,
                             otb_columns *columns) {
    size_t assigned = 0;
    for (size_t i = 0; i < vertices->property_count; i++) {
        property *next = &vertices->properties[i];
        if (next->length_type.size > 0 || next->column != SKIPPED ||
            (name && strcmp(next->name, name) != 0))
            continue;
        next->column = columns->values.cols++;
        columns->names[next->column] = otb_format(pool, "%s", next->name);
        assigned++;
    }
    return assigned;
}

static otb_status allocate_columns(otb_pool *pool, const parser *in, const element *vertices,
                                   otb_columns *columns) {
    static const char *const axes[] = {"x", "y", "z"};
    *columns = (otb_columns){.names = OTB_NEW(pool, vertices->property_count, const char *)};
    OTB_TRY(otb_pool_status(pool, in->error));
    bool repeated = false;
    for (size_t axis = 0; axis < OTB_COUNT(axes); axis++)
        repeated |= assign_columns(pool, vertices, axes[axis], columns) > 1;
    columns->axes = columns->values.cols;
    assign_columns(pool, vertices, NULL, columns);
    if (columns->axes == 0 || repeated)
        return OTB_FAIL(in->error, OTB_BAD_INPUT,
                        "%s: expected a vertex to have the properties x, y and z, once each",
                        in->lines.path);
    /* Every number takes a byte at least. */
    if (vertices->count * columns->values.cols > (size_t)(in->lines.end - in->lines.rest))
        return truncated(in, vertices);
    OTB_TRY(otb_pool_status(pool, in->error));
    return otb_dense_new(pool, vertices->count, columns->values.cols, &columns->values, in->error);
}

static otb_status parse_body(otb_pool *pool, parser *in, otb_columns *columns) {
    const element *vertices = NULL;
    size_t found = 0;
    for (const element *of = in->elements; of < in->elements + in->element_count; of++) {
        if (otb_is_one_of(of->name, "vertex|vertices")) {
            vertices = of;
            found++;
        }
    }
    if (found != 1 || vertices->count == 0)
        return OTB_FAIL(in->error, OTB_BAD_INPUT,
                        "%s: expected one element 'vertex', with at least one vertex",
                        in->lines.path);
    OTB_TRY(allocate_columns(pool, in, vertices, columns));
    const otb_dense values = columns->values;
    for (const element *of = in->elements; of < in->elements + in->element_count; of++)
        for (size_t i = 0; of->property_count > 0 && i < of->count; i++)
            OTB_TRY(parse_item(in, of, of == vertices ? values.values + i * values.cols : NULL));
    const size_t left = (size_t)(in->lines.end - in->lines.rest);
    /* In binary data, zeros may be a vertex at the origin, so only a line end may follow. */
    if ((in->ascii ? otb_padding_length(in->lines.rest, left) : strspn(in->lines.rest, "\r\n")) <
        left)
        return OTB_FAIL(in->error, OTB_BAD_INPUT, "%s: more data than the header's elements",
                        in->lines.path);
    return OTB_OK;
}

/* Only then may line ends be rewritten. A comment may speak of another format than the file's. */
static bool is_all_text(const otb_source *source) {
    const char *line = source->bytes;
    while (*line && !otb_starts_with(line, "format")) {
        line += strcspn(line, "\r\n");
        line += strspn(line, " \t\r\n");
    }
    line += strcspn(line, " \t");
    const size_t length = strlen(source->bytes);
    return otb_starts_with(line + strspn(line, " \t"), "ascii") &&
           length + otb_padding_length(source->bytes + length, source->size - length) ==
               source->size;
}

static otb_status parse_ply(otb_pool *pool, const otb_source *source, otb_columns *columns,
                            otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    parser *in = OTB_NEW(&scratch, 1, parser);
    OTB_TRY(otb_pool_status(&scratch, error));
    in->error = error;
    in->lines = (otb_lines){
        .path = source->path, .rest = source->bytes, .end = source->bytes + source->size};
    if (is_all_text(source))
        in->lines = otb_source_lines(source);
    OTB_TRY(parse_header(in));
    return parse_body(pool, in, columns);
}

otb_status otb_parse_columns(otb_pool *pool, const otb_source *source, otb_columns *columns,
                             otb_error *error) {
    return otb_source_is_zip(source) ? otb_parse_npz_columns(pool, source, columns, error)
                                     : parse_ply(pool, source, columns, error);
}
