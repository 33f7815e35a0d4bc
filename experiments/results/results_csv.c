/* Results as CSV. Unlike the readers of users' tables, this one guesses nothing, so that every cell
 * comes back as it was written. */
#include "core/formats/files.h"
#include "core/formats/output.h"
#include "experiments/results/results.h"

#include <string.h>

static bool needs_apostrophe(const char *cell) {
    double number;
    return *cell && strchr("=+-@\t\r'", *cell) && !otb_parse_real(cell, &number);
}

static void write_line(FILE *stream, otb_words cells, size_t width) {
    for (size_t i = 0; i < width; i++) {
        const char *cell = i < cells.count ? cells.items[i] : "";
        const char *quote = strpbrk(cell, ",;\"\r\n") ? "\"" : "";
        fprintf(stream, "%s%s%s", i ? "," : "", quote, needs_apostrophe(cell) ? "'" : "");
        for (; *cell; cell++) {
            if (*cell == '"')
                fputc('"', stream);
            fputc(*cell, stream);
        }
        fputs(quote, stream);
    }
    fputc('\n', stream);
}

otb_status otb_results_write(const otb_results *table, const char *path, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    OTB_TRY(otb_pool_status(table->pool, error));
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    write_line(output->stream, table->columns, table->columns.count);
    for (size_t row = 0; row < table->count; row++)
        write_line(output->stream, table->rows[row], table->columns.count);
    return otb_output_commit(output, error);
}

/* Splits one record in place and moves *cursor past it. False if the text ends inside it. */
static bool split_line(otb_pool *pool, char **cursor, otb_words *cells) {
    char *in = *cursor;
    for (char end = ','; end == ',';) {
        char *cell = in;
        char *out = in;
        for (bool quoted = false; *in && (quoted || (*in != ',' && *in != '\n')); in++) {
            if (*in == '"' && !(quoted && in[1] == '"'))
                quoted = !quoted;
            else if (*in == '"')
                *out++ = *++in;
            else if (quoted || *in != '\r')
                *out++ = *in;
        }
        end = *in++;
        if (!end)
            return false;
        *out = '\0';
        otb_words_add(pool, cells, cell + (*cell == '\''));
    }
    *cursor = in;
    return true;
}

otb_status otb_results_read(otb_results *table, const char *path, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_text text = {.pool = &scratch};
    OTB_TRY(otb_read_whole(&text, path, error));
    char *cursor = text.chars;
    otb_words header = {0};
    otb_words cells = {0};
    if (!cursor || !split_line(&scratch, &cursor, &header))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s:1: expected a line of column names", path);
    for (size_t record = 2; *cursor; record++) {
        cells.count = 0;
        const bool whole = split_line(&scratch, &cursor, &cells);
        OTB_TRY(otb_pool_status(&scratch, error));
        if (!whole || cells.count != header.count)
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s:%zu: expected a whole row of %zu cells", path,
                            record, header.count);
        const size_t row = otb_results_add_row(table);
        for (size_t i = 0; i < cells.count; i++)
            otb_results_set(table, row, header.items[i], cells.items[i]);
    }
    return otb_pool_status(table->pool, error);
}
