#include "experiments/report/page.h"

#include "core/formats/files.h"
#include "experiments/report/tables.h"
#include "experiments/runner/manifest.h"

#include <string.h>

static const char style[] =
    "body{font:16px/1.5 system-ui,sans-serif;color:#1d1d1f;background:#fff;max-width:70rem;"
    "margin:0 auto;padding:1rem 1.5rem 4rem}"
    "h1{font-size:1.9rem;margin-bottom:.2rem}h3{font-size:1.02rem;margin:1.4rem 0 .3rem}"
    "h2{font-size:1.3rem;margin-top:2.8rem;padding-top:.8rem;border-top:1px solid #d5d5d5}"
    "a{color:#005c91}p{max-width:56rem}figure{margin:1rem 0}img{max-width:100%;height:auto}"
    "figcaption,.note{color:#4a4a4a;font-size:.93rem;max-width:56rem}"
    ".scroll{overflow-x:auto}table{border-collapse:collapse;font-size:.88rem;margin:.4rem 0}"
    "th,td{text-align:left;vertical-align:top;padding:.3rem .9rem .3rem 0;"
    "border-bottom:1px solid #e2e2e2;font-variant-numeric:tabular-nums}"
    "th{border-bottom:2px solid #888}nav a{margin-right:.7rem;white-space:nowrap}"
    ".verdict{white-space:nowrap;font-weight:600;padding:.05rem .45rem;border-radius:.3rem;"
    "background:#ececec}.reproduced{background:#d3e9f7;color:#003f63}"
    ".partly{background:#fdeec8;color:#5f4300}.not-reproduced{background:#fadbc6;color:#7a2e00}";

const char *otb_html(otb_pool *pool, const char *text) {
    otb_text escaped = {.pool = pool};
    while (*text) {
        const size_t plain = strcspn(text, "&<>\"'");
        otb_text_add_bytes(&escaped, text, plain);
        text += plain;
        if (*text)
            otb_text_add(&escaped, "&#%d;", *text++);
    }
    return otb_text_string(&escaped);
}

void otb_page_open(otb_text *page, const char *title) {
    title = otb_html(page->pool, title);
    otb_text_add(page,
                 "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                 "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                 "<title>%s</title>\n<style>%s</style>\n</head>\n<body>\n<h1>%s</h1>\n",
                 title, style, title);
}

void otb_page_close(otb_text *page) {
    otb_text_add(page, "</body>\n</html>\n");
}

static void add_base64(otb_text *page, const otb_text *bytes) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes->length; at += 3) {
        const size_t left = bytes->length - at;
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (i < left ? (unsigned char)bytes->chars[at + i] : 0U);
        char quad[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i < 4 && i <= left; i++)
            quad[i] = digits[group >> (18 - 6 * i) & 63];
        otb_text_add_bytes(page, quad, sizeof quad);
    }
}

static void add_table(otb_text *page, const otb_display_table *table) {
    otb_text_add(page, "<h3>%s</h3>\n<div class=\"scroll\"><table>\n",
                 otb_html(page->pool, table->title));
    for (size_t row = 0; row < table->count; row++) {
        const char *tag = row == 0 ? "th" : "td";
        otb_text_add(page, "<tr>");
        for (size_t i = 0; i < table->rows[row].count; i++)
            otb_text_add(page,
                         otb_cell_is_bold(table->rows[row].items[i]) ? "<%s><b>%s</b></%s>"
                                                                     : "<%s>%s</%s>",
                         tag, otb_html(page->pool, otb_cell_text(table->rows[row].items[i])), tag);
        otb_text_add(page, "</tr>\n");
    }
    otb_text_add(page, "</table></div>\n");
}

/* The PNG is embedded, at half its size: it looks the same whatever fonts the reader has. */
static otb_status add_picture(otb_text *page, const char *path, const char *caption,
                              otb_error *error) {
    enum { WIDTH_AT = 16 };
    OTB_SCOPED_POOL(scratch);
    otb_text png = {.pool = &scratch};
    OTB_TRY(otb_read_whole(&png, path, error));
    unsigned width = 0;
    for (size_t i = WIDTH_AT; i < WIDTH_AT + 4 && i < png.length; i++)
        width = width << 8 | (unsigned char)png.chars[i];
    caption = otb_html(page->pool, caption);
    otb_text_add(page, "<figure><img width=\"%u\" alt=\"%s\" src=\"data:image/png;base64,",
                 width / 2, caption);
    add_base64(page, &png);
    otb_text_add(page, "\">\n<figcaption>%s</figcaption></figure>\n", caption);
    return OTB_OK;
}

otb_status otb_page_figure(otb_text *page, const otb_figure *figure, const char *folder,
                           const char *name, const char *caption, otb_error *error) {
    if (figure->panel_count > 0 || figure->table_count == 0) {
        const char *plots = otb_format(page->pool, "%s/plots", folder);
        OTB_TRY(
            otb_error_context(error, otb_figure_render(figure, plots, name, error), "%s", name));
        OTB_TRY(
            add_picture(page, otb_format(page->pool, "%s/%s.png", plots, name), caption, error));
    }
    for (size_t i = 0; i < figure->table_count; i++)
        add_table(page, &figure->tables[i]);
    return otb_write_tables(figure, otb_format(page->pool, "%s/tables", folder), name, error);
}

static void add_fields(otb_text *page, const json_t *object, const char *const *keys,
                       size_t count) {
    for (size_t i = 0; i < count; i++) {
        const char *text = otb_manifest_shown(page->pool, object, keys[i]);
        if (*text)
            otb_text_add(page, "<tr><td>%s</td><td>%s</td></tr>\n", otb_html(page->pool, keys[i]),
                         otb_html(page->pool, text));
    }
}

void otb_page_machine(otb_text *page, const json_t *manifest) {
    static const char *const fields[] = {"cpu",    "processors", "cores",   "memory_gb",
                                         "system", "kernels",    "otbench", "commit",
                                         "build",  "compiler",   "flags"};
    static const char *const libraries[] = {"gsl", "lemon", "glpk", "qhull", "openblas", "mpfr"};
    otb_text_add(page, "<div class=\"scroll\"><table>\n");
    add_fields(page, manifest, fields, OTB_COUNT(fields));
    add_fields(page, json_object_get(manifest, "libraries"), libraries, OTB_COUNT(libraries));
    json_t *versions = json_object_get(manifest, "plugin_versions");
    const char *plugin;
    json_t *version;
    json_object_foreach(versions, plugin, version) {
        add_fields(page, versions, &plugin, 1);
    }
    otb_text_add(page, "</table></div>\n");
}

void otb_page_warning(otb_text *page, const char *warning) {
    otb_text_add(page, "<p class=\"note\"><b>Warning:</b> %s</p>\n", otb_html(page->pool, warning));
}

void otb_page_troubles(otb_text *page, otb_rows results) {
    const otb_rows troubled = otb_rows_where(results, "task_status!=ok");
    const otb_words statuses = otb_rows_distinct(troubled, "task_status");
    for (size_t i = 0; i < statuses.count; i++) {
        const otb_rows rows = otb_rows_with_text(troubled, "task_status", statuses.items[i]);
        otb_text_add(page,
                     "<p class=\"note\">%zu of the %zu rows come from tasks that ended as "
                     "<b>%s</b>. The first says: %s</p>\n",
                     rows.count, results.count, otb_html(page->pool, statuses.items[i]),
                     otb_html(page->pool, otb_rows_text(rows, 0, "task_message")));
    }
}
