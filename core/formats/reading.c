#include "core/formats/reading.h"

#include <string.h>

static const char *const option_names[OTB_READ_OPTION_COUNT] = {
    [OTB_READ_AS] = "as",         [OTB_READ_COLUMNS] = "columns", [OTB_READ_MASS] = "mass",
    [OTB_READ_INVERT] = "invert", [OTB_READ_HEADER] = "header",   [OTB_READ_HASH] = "hash",
    [OTB_READ_MATCH] = "match",   [OTB_READ_NAMES] = "names",     [OTB_READ_MIRROR] = "mirror",
    [OTB_READ_ZEROS] = "zeros",   [OTB_READ_DECIMAL] = "decimal"};

otb_reading otb_reading_of(const otb_param *params, const otb_setting *settings, otb_notes *notes) {
    otb_reading reading = {.notes = notes};
    for (size_t option = 0; option < OTB_READ_OPTION_COUNT; option++) {
        const char *name = option_names[option];
        const otb_param *param = otb_param_find(params, name, strlen(name));
        const otb_setting *setting = param ? &settings[param - params] : NULL;
        if (!setting || !setting->present)
            continue;
        const char *flag = setting->flag ? "yes" : "no";
        reading.given[option] = param->kind == OTB_PARAM_FLAG ? flag : setting->text;
    }
    return reading;
}

const char *otb_reading_take(otb_reading *reading, otb_read_option option) {
    reading->taken[option] = true;
    return reading->given[option];
}

bool otb_reading_says(otb_reading *reading, otb_read_option option, const char *choice) {
    const bool says = reading->given[option] && strcmp(reading->given[option], choice) == 0;
    reading->taken[option] |= says;
    return says;
}

otb_status otb_reading_finish(const otb_reading *reading, otb_error *error) {
    for (size_t option = 0; option < OTB_READ_OPTION_COUNT; option++)
        if (reading->given[option] && !reading->taken[option])
            otb_warn(reading->notes, "--%s has no effect on these files; leave it out",
                     option_names[option]);
    return otb_notes_status(reading->notes, error);
}
