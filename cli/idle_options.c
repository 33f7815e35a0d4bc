#include "cli/idle_options.h"

#include "core/formats/cell.h"

#include <string.h>

/* What some solvers never look at. A solver that is not listed is taken to use the option. */
static const struct {
    const char *option, *problem, *solvers, *reason;
} ignored[] = {
#define EXACT "is exact; choose an approximate one with --solver, or leave it out"
#define DETERMINISTIC "draws no random numbers; leave it out"
#define UNINTERRUPTED "cannot be stopped early; choose another with --solver, or leave it out"
    {"eps", "ot", "network-simplex|lemon|glpk", EXACT},
    {"eps", "mmc", "yto-howard|lemon-howard|lemon-hartmann-orlin|lemon-karp|lp", EXACT},
    {"eps", "mot", "full-lp", EXACT},
    {"eps", "barycenter", "full-lp", EXACT},
    {"seed", "ot", "network-simplex|lemon|glpk|sinkhorn-lbfgs|sinkhorn-scaling|sinkhorn|greenkhorn",
     DETERMINISTIC},
    {"seed", "scale", "sinkhorn-lbfgs|sinkhorn|greenkhorn", DETERMINISTIC},
    {"seed", "balance", "osborne-round-robin|osborne-greedy|osborne-block-greedy|dgebal",
     DETERMINISTIC},
    {"seed", "mmc", "yto-howard|lemon-howard|lemon-hartmann-orlin|lemon-karp|lp", DETERMINISTIC},
    {"seed", "mot", "full-lp|junction-lp", DETERMINISTIC},
    {"seed", "barycenter", "full-lp|ibp|debiased|maaipm|union|lindheim-reference|lindheim-pairwise",
     DETERMINISTIC},
    {"max-iterations", "ot", "lemon", UNINTERRUPTED},
    {"max-iterations", "balance", "dgebal", UNINTERRUPTED},
    {"time-limit", "balance", "dgebal", UNINTERRUPTED},
};

static bool same_key(const char *word, const char *key) {
    const size_t length = strcspn(key, "=");
    return strcspn(word, "=") == length && strncmp(word, key, length) == 0;
}

static bool holds_key(otb_words words, const char *key) {
    for (size_t i = 0; i < words.count; i++)
        if (same_key(words.items[i], key))
            return true;
    return false;
}

/* Of the words KEY=VALUE with one key, only the last counts. */
static void warn_of_overridden(otb_notes *notes, const char *prefix, otb_words words) {
    for (size_t i = 0; i < words.count; i++) {
        const char *last = words.items[i];
        for (size_t later = i + 1; later < words.count; later++)
            last = same_key(words.items[later], last) ? words.items[later] : last;
        if (strcmp(last, words.items[i]) != 0)
            otb_warn(notes, "%s%s has no effect, since %s%s follows it; give only one", prefix,
                     words.items[i], prefix, last);
    }
}

static bool is_listed(size_t entry, const otb_solver *solver) {
    return strcmp(ignored[entry].problem, solver->problem) == 0 &&
           otb_is_one_of(solver->name, ignored[entry].solvers);
}

bool cli_solver_ignores(const otb_solver *solver, const char *option) {
    for (size_t i = 0; solver && i < OTB_COUNT(ignored); i++)
        if (strcmp(ignored[i].option, option) == 0 && is_listed(i, solver))
            return true;
    return false;
}

static void warn_of_solver(otb_notes *notes, otb_words given, const otb_solver *solver) {
    for (size_t i = 0; i < OTB_COUNT(ignored); i++)
        if (holds_key(given, ignored[i].option) && is_listed(i, solver))
            otb_warn(notes, "--%s has no effect, since the solver %s %s", ignored[i].option,
                     solver->name, ignored[i].reason);
    if (holds_key(given, "degree") && !otb_starts_with(solver->name, "sinkhorn"))
        otb_warn(notes,
                 "--degree has no effect without --solver sinkhorn; give that, or leave it out");
}

void cli_warn_of_idle_options(const cli_command *command, const cli_arguments *arguments,
                              otb_instance *instance, const otb_solver *solver) {
    otb_notes *notes = &instance->notes;
    otb_pool *pool = notes->pool;
    otb_words given = {0};
    otb_words settings = {0};
    otb_split_words(pool, arguments->problem_options, &given, NULL);
    for (size_t i = 0; command->options[i].name; i++) {
        const char *name = command->options[i].name;
        for (size_t k = 0; k < arguments->repeats[i].count; k++) {
            const char *value = arguments->repeats[i].items[k];
            if (strcmp(name, "set") == 0)
                otb_words_add(pool, &settings, value);
            else
                otb_words_add(pool, &given, otb_format(pool, "%s=%s", name, value));
        }
    }
    warn_of_overridden(notes, "--", given);
    warn_of_overridden(notes, "--set ", settings);
    if (holds_key(given, "reg") && holds_key(given, "eps"))
        otb_warn(notes,
                 "--eps has no effect beside --reg; the accuracy of an entropic plan is --tol");
    if (holds_key(given, "tol") && !holds_key(given, "reg"))
        otb_warn(notes, "--tol has no effect without --reg; the accuracy of the value is --eps");
    if (solver)
        warn_of_solver(notes, given, solver);
}
