#include "core/base/settings.h"

#include <float.h>
#include <math.h>
#include <string.h>

size_t otb_param_count(const otb_param *params) {
    size_t count = 0;
    while (params && params[count].name)
        count++;
    return count;
}

const otb_param *otb_param_find(const otb_param *params, const char *name, size_t length) {
    for (; params && params->name; params++)
        if (strlen(params->name) == length && strncmp(params->name, name, length) == 0)
            return params;
    return NULL;
}

static bool find_choice(const char *choices, const char *text, size_t *position) {
    for (*position = 0; *choices; ++*position) {
        const size_t length = strcspn(choices, "|");
        if (strlen(text) == length && strncmp(choices, text, length) == 0)
            return true;
        choices += length + (choices[length] == '|');
    }
    return false;
}

static otb_status parse_number(const otb_param *param, otb_setting *setting, otb_error *error) {
    const double exact_integers = 0x1p53;
    const bool whole = param->kind == OTB_PARAM_INTEGER;
    double value;
    if (!otb_parse_real(setting->text, &value) || isnan(value) ||
        (whole && (value != floor(value) || fabs(value) >= exact_integers)))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is '%s'; expected a %s", param->name,
                        setting->text, whole ? "whole number below 2^53" : "number");
    const bool ranged = param->min != 0 || param->max != 0;
    if (ranged && isinf(param->max) && value < param->min)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is %s; expected a number %s %g", param->name,
                        setting->text, param->min == DBL_MIN ? "above" : "of at least",
                        param->min == DBL_MIN ? 0 : param->min);
    if (ranged && (value < param->min || value > param->max))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is %s; expected a number from %g to %g",
                        param->name, setting->text, param->min, param->max);
    if (!ranged && isinf(value))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is %s; expected a finite number", param->name,
                        setting->text);
    setting->real = value;
    setting->integer = fabs(value) < exact_integers ? (int64_t)value : 0;
    return OTB_OK;
}

otb_status otb_setting_parse(const otb_param *param, const char *text, otb_setting *setting,
                             otb_error *error) {
    *setting = (otb_setting){.present = true, .text = text};
    switch (param->kind) {
    case OTB_PARAM_FLAG:
        if (!find_choice("false|true|no|yes|0|1", text, &setting->choice))
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s is '%s'; expected true or false", param->name,
                            text);
        setting->flag = setting->choice % 2 == 1;
        break;
    case OTB_PARAM_CHOICE:
        if (!find_choice(param->choices, text, &setting->choice))
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s is '%s'; expected one of %s", param->name,
                            text, param->choices);
        break;
    case OTB_PARAM_INTEGER:
    case OTB_PARAM_REAL:
        return parse_number(param, setting, error);
    case OTB_PARAM_TEXT:
        break;
    }
    return OTB_OK;
}

static otb_status refuse_unknown(otb_pool *pool, const otb_param *params, const char *word,
                                 otb_error *error) {
    otb_text known = {.pool = pool};
    for (const otb_param *param = params; param && param->name; param++)
        otb_text_add(&known, "%s%s", known.length ? ", " : "", param->name);
    return OTB_FAIL(error, OTB_BAD_INPUT, "unknown option '%.*s'; the options are: %s",
                    (int)strcspn(word, "="), word, known.length ? known.chars : "none");
}

otb_status otb_settings_parse(otb_pool *pool, const otb_param *params, const char *line,
                              const otb_setting **settings, otb_error *error) {
    const size_t count = otb_param_count(params);
    otb_setting *values = OTB_NEW(pool, count, otb_setting);
    otb_words words = {0};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_split_words(pool, line, &words, error));
    for (size_t i = 0; i < count; i++)
        if (params[i].fallback)
            OTB_TRY(otb_setting_parse(&params[i], params[i].fallback, &values[i], error));
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        const size_t length = strcspn(word, "=");
        const otb_param *param = otb_param_find(params, word, length);
        if (!param)
            return refuse_unknown(pool, params, word, error);
        if (!word[length] && param->kind != OTB_PARAM_FLAG)
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s needs a value: %s=VALUE", word, word);
        OTB_TRY(otb_setting_parse(param, word[length] ? word + length + 1 : "true",
                                  &values[param - params], error));
    }
    *settings = values;
    return OTB_OK;
}
