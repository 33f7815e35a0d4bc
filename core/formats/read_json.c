/* Reading JSON. One pass bounds the nesting and respells what Python writes but Jansson refuses:
 * integers past 64 bits, Infinity and NaN. */
#include "core/formats/json.h"
#include "core/formats/parsers.h"

#include <string.h>

static size_t line_of(const char *text, const char *at) {
    size_t line = 1;
    for (; text < at; text++)
        line += *text == '\n';
    return line;
}

static size_t token_length(const char *at) {
    if (*at != '"')
        return otb_max_size(1, strcspn(at, "[]{}\",: \t\r\n"));
    size_t length = 1;
    while (at[length] && at[length] != '"')
        length += at[length] == '\\' && at[length + 1] ? 2 : 1;
    return length + (at[length] == '"');
}

static bool is_huge_integer(const char *token, size_t length) {
    static const char largest[] = "9223372036854775807";
    const size_t digits = length - (*token == '-');
    token += *token == '-';
    return digits >= strlen(largest) && strspn(token, OTB_DIGITS) == digits &&
           (digits > strlen(largest) || strncmp(token, largest, digits) > 0);
}

static const char *respelling(const char *token, size_t length) {
    static const char *const words[][2] = {
        {"Infinity", "\"inf\""}, {"-Infinity", "\"-inf\""}, {"NaN", "null"}};
    for (size_t i = 0; i < OTB_COUNT(words); i++)
        if (length == strlen(words[i][0]) && strncmp(token, words[i][0], length) == 0)
            return words[i][1];
    return NULL;
}

/* Leaves `respelled` empty if the text needs no change. */
static otb_status prepare(const otb_source *source, otb_text *respelled, otb_error *error) {
    const char *copied = source->bytes;
    long depth = 0;
    for (const char *at = source->bytes; *at;) {
        const size_t length = token_length(at);
        depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
        if (depth > OTB_MAX_JSON_DEPTH)
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s:%zu: nested deeper than the limit of %d",
                            source->path, line_of(source->bytes, at), OTB_MAX_JSON_DEPTH);
        const char *word = respelling(at, length);
        if (word || is_huge_integer(at, length)) {
            otb_text_add_bytes(respelled, copied, (size_t)(at - copied) + (word ? 0 : length));
            otb_text_add(respelled, "%s", word ? word : ".0");
            copied = at + length;
        }
        at += length;
    }
    if (copied != source->bytes)
        otb_text_add_bytes(respelled, copied, strlen(copied));
    return otb_pool_status(respelled->pool, error);
}

static const char *advice(const json_error_t *fault) {
    if (json_error_code(fault) == json_error_premature_end_of_input)
        return "; the file is empty or truncated";
    if (strstr(fault->text, "near '/'") || strstr(fault->text, "near '#'"))
        return "; JSON has no comments";
    if (strstr(fault->text, "near ']'") || strstr(fault->text, "near '}'"))
        return "; JSON allows no comma before a closing bracket";
    return strstr(fault->text, "near '''") ? "; JSON needs double quotes" : "";
}

otb_status otb_json_read(otb_pool *pool, const char *path, json_t **root, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_source source;
    otb_text respelled = {.pool = &scratch};
    OTB_TRY(otb_source_open(&scratch, path, &source, error));
    if (source.kind != OTB_FILE_JSON)
        OTB_TRY(otb_source_expect_text(&source, "JSON", error));
    OTB_TRY(prepare(&source, &respelled, error));
    json_error_t fault = {0};
    *root = json_loads(respelled.length ? respelled.chars : source.bytes, JSON_REJECT_DUPLICATES,
                       &fault);
    if (!*root && fault.text[0] && json_error_code(&fault) != json_error_out_of_memory)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s:%d: not valid JSON at column %d: %s%s", path,
                        fault.line, fault.column, fault.text, advice(&fault));
    *root = otb_json_adopt(pool, *root);
    return otb_pool_status(pool, error);
}
