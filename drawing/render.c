/* Writing a figure's gnuplot script, and running it. */
#include "core/backends/process.h"
#include "core/base/data_path.h"
#include "core/base/numeric.h"
#include "core/formats/files.h"
#include "core/formats/output.h"
#include "drawing/model.h"

enum { PANEL_WIDTH = 520, PANEL_HEIGHT = 400 };

static otb_status write_script(const otb_figure *figure, const char *path, const char *name,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    OTB_TRY(otb_pool_status(figure->pool, error));
    const size_t panels = otb_max_size(figure->panel_count, 1);
    const size_t usual = panels == 3 || panels > 4 ? 3 : 2;
    const size_t columns = otb_min_size(figure->columns ? figure->columns : usual, panels);
    const size_t rows = (panels + columns - 1) / columns;
    otb_text script = {.pool = &scratch};
    otb_text_add(&script,
                 "# Written by otbench. Draw it with: gnuplot -c THIS_FILE svg|png|pdf\nname = ");
    otb_gnuplot_string(&script, name);
    otb_text_add(&script, "\ncolumns = %zu\nrows = %zu\npanel_width = %zu\npanel_height = %zu\n\n",
                 columns, rows, figure->panel_width ? figure->panel_width : PANEL_WIDTH,
                 figure->panel_height ? figure->panel_height : PANEL_HEIGHT);
    const char *style;
    OTB_TRY(otb_data_path(&scratch, "plots/style.gp", &style, error));
    OTB_TRY(otb_read_whole(&script, style, error));
    otb_text_add(&script, "\nset multiplot layout rows,columns\n");
    const otb_panel blank = {.style = {.bare = true}};
    for (const otb_panel *panel = figure->first ? figure->first : &blank; panel;
         panel = panel->next)
        otb_gnuplot_panel(&script, figure, panel);
    otb_text_add(&script, "unset multiplot\nunset output\n");
    return otb_write_text(path, &script, error);
}

/* gnuplot draws in a temporary folder, so that only a whole picture reaches `path`. */
static otb_status draw(const char *script, const char *name, const char *format, const char *path,
                       otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *folder;
    OTB_TRY(otb_temporary_folder(&scratch, &folder, error));
    const char *command[] = {"gnuplot", "-d", "-c", otb_absolute_path(&scratch, script), format};
    OTB_TRY(otb_process_succeed(&scratch, OTB_WORDS(command), folder, NULL, error));
    otb_text picture = {.pool = &scratch};
    OTB_TRY(
        otb_read_whole(&picture, otb_format(&scratch, "%s/%s.%s", folder, name, format), error));
    return otb_write_text(path, &picture, error);
}

otb_status otb_figure_render(const otb_figure *figure, const char *folder, const char *name,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *script = otb_format(&scratch, "%s/%s.gp", folder, name);
    OTB_TRY(otb_make_folder(folder, error));
    OTB_TRY(write_script(figure, script, name, error));
    OTB_TRY(draw(script, name, "svg", otb_format(&scratch, "%s/%s.svg", folder, name), error));
    return draw(script, name, "png", otb_format(&scratch, "%s/%s.png", folder, name), error);
}

const char *otb_picture_format(const char *path) {
    static const char *const endings[] = {".svg", ".png", ".pdf"};
    for (size_t i = 0; i < OTB_COUNT(endings); i++)
        if (otb_ends_with(path, endings[i]))
            return endings[i] + 1;
    return NULL;
}

otb_status otb_figure_save(const otb_figure *figure, const char *path, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *format = otb_picture_format(path);
    if (!format)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: a picture's name ends in .svg, .png or .pdf",
                        path);
    const char *folder;
    OTB_TRY(otb_temporary_folder(&scratch, &folder, error));
    const char *script = otb_format(&scratch, "%s/figure.gp", folder);
    OTB_TRY(write_script(figure, script, "figure", error));
    return draw(script, "figure", format, path, error);
}
