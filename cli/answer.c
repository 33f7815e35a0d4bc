#include "cli/answer.h"

#include "core/formats/json.h"
#include "core/solve/solution_file.h"

#include <string.h>

otb_status cli_heed_notes(const otb_notes *notes, bool strict, otb_error *error) {
    OTB_TRY(otb_notes_status(notes, error));
    for (size_t i = 0; i < notes->remarks.count; i++)
        fprintf(stderr, "note: %s\n", notes->remarks.items[i]);
    for (size_t i = 0; i < notes->warnings.count; i++)
        fprintf(stderr, "warning: %s\n", notes->warnings.items[i]);
    if (!strict || notes->warnings.count == 0)
        return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT, "stopped by --strict, after %s",
                    otb_count_of(notes->warnings.count, "warning", "warnings").chars);
}

bool cli_print_note_list(const char *key, const json_t *list) {
    if (strcmp(key, "inputs") != 0 && strcmp(key, "warnings") != 0)
        return false;
    if (json_array_size(list) == 0)
        printf("%-12s none\n", key);
    for (size_t i = 0; i < json_array_size(list); i++)
        printf("%-12s %s\n", key, json_string_value(json_array_get(list, i)));
    return true;
}

otb_status cli_read_instance(const cli_arguments *arguments, otb_instance **instance,
                             otb_error *error) {
    OTB_TRY(otb_problem_read(arguments->problem, arguments->operands.items,
                             arguments->operands.count, arguments->problem_options, instance,
                             error));
    *instance = otb_pool_adopt_instance(arguments->pool, *instance);
    return otb_pool_status(arguments->pool, error);
}

otb_status cli_print_json(const json_t *value, otb_error *error) {
    if (json_dumpf(value, stdout, JSON_REAL_PRECISION(17)) != 0 || putchar('\n') == EOF)
        return OTB_FAIL(error, OTB_IO_ERROR, "cannot write to standard output");
    return OTB_OK;
}

static void print_plain(const json_t *value) {
    enum { MAX_ITEMS = 40 };
    if (json_is_string(value)) {
        printf("%s", json_string_value(value));
    } else if (json_is_real(value)) {
        printf("%.13g", json_real_value(value));
    } else if (json_is_boolean(value)) {
        printf("%s", json_is_true(value) ? "yes" : "no");
    } else if (json_is_array(value)) {
        const size_t count = json_array_size(value);
        for (size_t i = 0; i < count && i < MAX_ITEMS; i++) {
            printf("%s", i ? " " : "");
            print_plain(json_array_get(value, i));
        }
        if (count > MAX_ITEMS)
            printf(" ... (%zu in all; --json prints them)", count);
    } else {
        json_dumpf(value, stdout, JSON_ENCODE_ANY | JSON_REAL_PRECISION(13));
    }
}

otb_status cli_print_report(const otb_instance *instance, const otb_solution *solution, bool json,
                            otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    json_t *fields = otb_json_adopt(&scratch, json_object());
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_solution_fields(instance, solution, fields, error));
    if (json)
        return cli_print_json(fields, error);
    const char *key;
    json_t *value;
    json_object_foreach(fields, key, value) {
        const bool blank = json_is_string(value) && json_string_length(value) == 0;
        if (json_is_null(value) || blank || (strcmp(key, "eps") == 0 && solution->report.eps == 0))
            continue;
        if (cli_print_note_list(key, value))
            continue;
        printf("%-12s ", key);
        if (strcmp(key, "seconds") == 0 || strcmp(key, "error") == 0)
            printf("%.3g", json_number_value(value));
        else
            print_plain(value);
        putchar('\n');
    }
    return OTB_OK;
}
