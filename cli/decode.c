/* otbench decode */
#include "cli/answer.h"
#include "core/formats/json.h"
#include "core/solve/solution_file.h"
#include "generators/mot/hardness/reduction.h"

#include <math.h>

enum { SOLUTION, TIME_LIMIT, JSON };

static const otb_param options[] = {
    [SOLUTION] = {"solution", OTB_PARAM_TEXT, NULL, "the solution file", "FILE", 0, 0},
    [TIME_LIMIT] = {"time-limit", OTB_PARAM_REAL, "60",
                    "seconds for the calls of MOT that form=thesis may need; 0: none", NULL, 0,
                    INFINITY},
    [JSON] = {"json", OTB_PARAM_FLAG, NULL, "print one JSON object", NULL, 0, 0},
    {0},
};

static const char *question_text(otb_pool *pool, const otb_question *question) {
    if (question->kind == OTB_ASK_CLIQUE)
        return otb_format(pool, "is there a clique of %zu vertices?", question->size);
    if (question->kind == OTB_ASK_SUBSET)
        return otb_format(pool, "do %zu of the points have a %s cost of at most %.6g?",
                          question->size, question->points.type->name, question->threshold);
    if (question->size >= question->formula.variable_count)
        return "is the formula satisfiable?";
    return otb_format(pool, "is there a model with at most %zu true variables?", question->size);
}

static bool contradicts(const otb_question *question, const otb_decoded *decoded) {
    return decoded->reply != OTB_REPLY_UNKNOWN && question->known != OTB_REPLY_UNKNOWN &&
           decoded->reply != question->known;
}

static const char *message_of(const otb_question *question, const otb_report *report,
                              const otb_decoded *decoded) {
    if (!report->verified)
        return report->message;
    if (contradicts(question, decoded))
        return "the answer is not the one that the source records";
    if (decoded->reply != OTB_REPLY_UNKNOWN)
        return "";
    return decoded->calls ? "the calls of MOT ran out of time; raise --time-limit"
                          : "the solution has no witness, and its bound is too weak for a no; "
                            "solve with an exact solver";
}

/* The witness is printed whole, and as JSON, since a label may hold spaces. */
static void print_lines(json_t *fields) {
    const char *key;
    json_t *value;
    json_object_foreach(fields, key, value) {
        if (cli_print_note_list(key, value))
            continue;
        if (json_string_length(value) > 0) {
            printf("%-12s %s\n", key, json_string_value(value));
        } else if (json_is_boolean(value)) {
            printf("%-12s %s\n", key, json_is_true(value) ? "yes" : "no");
        } else if (json_is_number(value) || json_is_array(value)) {
            printf("%-12s ", key);
            json_dumpf(value, stdout, JSON_ENCODE_ANY | JSON_REAL_PRECISION(13));
            putchar('\n');
        }
    }
}

static otb_status run(const cli_arguments *arguments, cli_exit *code, otb_error *error) {
    otb_pool *pool = arguments->pool;
    const otb_setting *given = arguments->options;
    if (!given[SOLUTION].present)
        return OTB_FAIL(error, OTB_BAD_INPUT, "decode needs --solution FILE");
    otb_reduction reduction;
    otb_instance *instance;
    otb_solution *solution;
    otb_decoded decoded = {.reply = OTB_REPLY_UNKNOWN, .basis = "none"};
    OTB_TRY(otb_reduction_read(pool, arguments->operands.items[0], &reduction, &instance, error));
    OTB_TRY(otb_solution_verify(pool, instance, given[SOLUTION].text, &solution, error));
    const otb_question *question = &reduction.question;
    const otb_report *report = &solution->report;
    if (report->verified)
        OTB_TRY(otb_reduction_decode(pool, &reduction, instance, solution, given[TIME_LIMIT].real,
                                     &decoded, error));
    const bool failed = !report->verified || contradicts(question, &decoded);
    const bool decided = decoded.reply != OTB_REPLY_UNKNOWN;
    *code = failed ? CLI_CHECK_FAILED : decided ? CLI_ANSWERED : CLI_AT_LIMIT;
    json_t *witness = decoded.reply == OTB_REPLY_YES
                          ? otb_witness_to_json(question, decoded.witness)
                          : json_null();
    json_t *fields = otb_json_adopt(
        pool,
        json_pack("{ss ss so ss sb ss so so so sI so}", "question", question_text(pool, question),
                  "answer", otb_reply_name(decoded.reply), otb_witness_name(question->kind),
                  witness, "basis", decoded.basis, "verified", decided && !failed, "recorded",
                  otb_reply_name(question->known), "value", otb_json_real(report->value),
                  "lower_bound", otb_json_real(report->lower_bound), "cut",
                  reduction.form == OTB_FORM_DECISION ? otb_json_real(reduction.cut) : json_null(),
                  "calls", (json_int_t)decoded.calls, "message",
                  otb_json_string(message_of(question, report, &decoded))));
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_json_set_notes(fields, &instance->notes, error));
    if (given[JSON].flag)
        return cli_print_json(fields, error);
    print_lines(fields);
    return OTB_OK;
}

const cli_command cli_decode = {
    .name = "decode",
    .usage = "INSTANCE --solution FILE [OPTION...]",
    .summary = "Turn the solution of a hardness reduction into the answer to its source",
    .details =
        "INSTANCE is the file or folder that generate wrote. A yes comes with its clique,\n"
        "assignment or subset, checked against the source; a no rests on a proved bound. It\n"
        "exits 1 if a check fails, and 3 if the solution is too rough to decide.",
    .examples = "  otbench generate clique graph=myciel3.col k=3 --out clique.json\n"
                "  otbench solve mot clique.json --out plan.json\n"
                "  otbench decode clique.json --solution plan.json",
    .options = options,
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
