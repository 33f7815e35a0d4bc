/* Text formats that are not read. A keyword alone may be a column's name, a title or a vertex, so
 * each test asks for more of the format's grammar than a table could hold. */
#include "core/formats/cell.h"
#include "core/formats/foreign.h"

#include <string.h>

#define SPACE " \t\r\n"

static const char *skip_space(const char *text) {
    return text + strspn(text, SPACE);
}

static const char *next_line(const char *text) {
    return skip_space(text + strcspn(text, "\r\n"));
}

static const char *next_word(const char *text) {
    return skip_space(text + strcspn(text, SPACE));
}

static const char *skip_comments(const char *text) {
    for (text = skip_space(text);;) {
        const char *end = otb_starts_with(text, "/*") ? strstr(text, "*/") : NULL;
        if (end)
            text = skip_space(end + 2);
        else if (*text == '#' || *text == '%' || otb_starts_with(text, "//"))
            text = next_line(text);
        else
            return text;
    }
}

/* Whether the text opens with one of `words` ("a|b", in lower case), up to a space or a bracket. */
static bool opens_with(const char *text, const char *words) {
    char word[16] = {0};
    const size_t length = strcspn(text, SPACE "{[");
    if (length == 0 || length >= sizeof word)
        return false;
    memcpy(word, text, length);
    return otb_is_one_of(word, words);
}

static char last_character(const char *text) {
    size_t length = strlen(text);
    while (length > 0 && strchr(SPACE, text[length - 1]))
        length--;
    return (char)(length > 0 ? text[length - 1] : '\0');
}

/* How many numbers, apart by blanks, open the rest of this line. */
static size_t count_numbers(const char *text) {
    size_t count = 0;
    for (double value;
         (text = otb_scan_real(text + strspn(text, " \t"), false, &value)) && strchr(SPACE, *text);)
        count++;
    return count;
}

/* Every line is a statement of OBJ. Vertices alone are also a table with the label v. */
static bool is_obj(const char *text, bool named_so) {
    size_t vertices = 0;
    bool more_than_points = false;
    for (; *text; text = skip_comments(next_line(text))) {
        const size_t numbers = count_numbers(text + strcspn(text, SPACE));
        if (opens_with(text, "v") && numbers >= 3)
            vertices++;
        else if (opens_with(text, "f|vn|vt|mtllib|usemtl"))
            more_than_points = true;
        else if (!opens_with(text, "o|g|s|l|p|vp"))
            return named_so && vertices > 0;
    }
    return named_so ? vertices > 0 : vertices >= 3 && more_than_points;
}

/* The number of atoms, a remark, and then an element and a place for each atom. */
static bool is_molecule(const char *text) {
    const char *atom = next_line(next_line(text));
    return otb_is_digit(*text) && count_numbers(text) == 1 && !otb_is_digit(*atom) &&
           count_numbers(atom) == 0 && count_numbers(atom + strcspn(atom, SPACE)) >= 3;
}

/* The keyword, the counts of vertices and faces, and then a line for each. */
static bool is_off(const char *text, bool named_so) {
    if (!opens_with(text, "off|coff|noff|cnoff|stoff|4off"))
        return false;
    text = skip_comments(next_word(text));
    double vertices;
    double faces;
    if (count_numbers(text) < 2 || !otb_scan_real(text, false, &vertices) ||
        !otb_scan_real(next_word(text), false, &faces))
        return false;
    size_t lines = 0;
    while (*(text = skip_comments(next_line(text))))
        lines++;
    return named_so || (vertices > 0 && (double)lines == vertices + faces);
}

/* The keyword, the number of variables, and soon a line of several numbers: no column has both. */
static bool is_uai(const char *text, bool named_so) {
    if (!opens_with(text, "markov|bayes") || !otb_is_digit(*next_word(text)))
        return false;
    if (named_so || count_numbers(next_line(text)) != 1)
        return named_so;
    while (*text && count_numbers(text) < 2)
        text = next_line(text);
    return *text != '\0';
}

static bool is_gml(const char *text) {
    while (opens_with(text, "creator|version"))
        text = next_line(text);
    return opens_with(text, "graph") && *skip_space(text + strlen("graph")) == '[' &&
           last_character(text) == ']';
}

/* A keyword, perhaps a name, and a body in braces. networkx's edges end in braces too, but no line
 * of theirs leaves one open. */
static bool has_braced_body(const char *text, const char *keywords) {
    const char *brace = opens_with(text, keywords) ? strchr(text, '{') : NULL;
    if (!brace || last_character(text) != '}' || brace > next_line(text))
        return false;
    const char *close = strchr(brace, '}');
    const size_t length = close ? (size_t)(close - brace) : 0;
    return length > strcspn(brace, "\r\n") || memmem(brace, length, "->", 2) ||
           memmem(brace, length, "--", 2);
}

static const char *markup_format(const char *text) {
    static const char *const roots[][2] = {
        {"<graphml", "a GraphML file" OTB_AS_EDGES}, {"<gexf", "a GEXF file" OTB_AS_EDGES},
        {"<html", "an HTML file" OTB_AS_TABLE},      {"<table", "an HTML file" OTB_AS_TABLE},
        {"<svg", "an SVG file" OTB_AS_IMAGE},        {"<VTKFile", "a VTK file" OTB_AS_POINTS},
        {"<?xml", "an XML file" OTB_AS_TABLE}};
    if (*text != '<' || last_character(text) != '>' || !(strstr(text, "</") || strstr(text, "/>")))
        return NULL;
    for (size_t i = 0; i < OTB_COUNT(roots); i++)
        if (strstr(text, roots[i][0]))
            return roots[i][1];
    return NULL;
}

const char *otb_foreign_text(const otb_source *source) {
    const char *text = skip_comments(source->bytes);
    const char *name = markup_format(text);
    if (name)
        return name;
    if (is_obj(text, otb_has_suffix(source->path, "obj")))
        return "an OBJ file" OTB_AS_POINTS;
    if (is_off(text, otb_has_suffix(source->path, "off")))
        return "an OFF file" OTB_AS_POINTS;
    if (otb_has_suffix(source->path, "xyz") && is_molecule(text))
        return "an XYZ file of atoms" OTB_AS_POINTS;
    if (opens_with(text, "version") && opens_with(next_line(text), "fields"))
        return "a PCD file" OTB_AS_POINTS;
    if (opens_with(text, "ncols") && opens_with(next_line(text), "nrows"))
        return "an Esri ASCII grid; convert it to TIFF or .npy";
    if (opens_with(text, "name|name:") && strstr(text, "DIMENSION") && strstr(text, "_SECTION"))
        return "a TSPLIB file; save its points or its matrix as CSV";
    if (opens_with(text, "solid") && otb_starts_with(next_line(text), "facet normal"))
        return "an STL file" OTB_AS_POINTS;
    if (is_uai(text, otb_has_suffix(source->path, "uai")))
        return "a UAI file; write its factors as a JSON instance with a graphical cost";
    if (has_braced_body(text, "network"))
        return "a BIF file; write its factors as a JSON instance with a graphical cost";
    if (has_braced_body(text, "strict|graph|digraph"))
        return "a DOT file (Graphviz)" OTB_AS_EDGES;
    if (is_gml(text))
        return "a GML file" OTB_AS_EDGES;
    if (opens_with(opens_with(text, "*network") ? next_line(text) : text, "*vertices"))
        return "a Pajek file" OTB_AS_EDGES;
    if (opens_with(text, "@relation") && strcasestr(text, "@attribute"))
        return "an ARFF file" OTB_AS_TABLE;
    return NULL;
}

bool otb_looks_like_json(const char *text) {
    text = skip_space(text);
    const bool object = *text == '{';
    const char first = *skip_space(text + (*text != '\0'));
    if (object ? !strchr("\"}", first) : *text != '[' || !strchr("[]{\"-" OTB_DIGITS, first))
        return false;
    /* A header may open with "[1]", and a vertex be called "[0,1]": more follows those. */
    size_t depth = 0;
    bool quoted = false;
    do {
        if (quoted && *text == '\\' && text[1])
            text++;
        else if (*text == '"')
            quoted = !quoted;
        else if (!quoted && (*text == '[' || *text == '{'))
            depth++;
        else if (!quoted && (*text == ']' || *text == '}'))
            depth--;
    } while (*++text && depth > 0);
    const char *after = skip_space(text);
    return depth == 0 && (!*after || (object && *after == '{' && after == next_line(text)));
}
