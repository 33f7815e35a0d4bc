/* Slightly wrong solution files. Each change returns false if the answer has nothing for it. */
#include "tests/differential/draw.h"
#include "tests/differential/judge.h"

static json_t *any_item(const trial *t, const json_t *list) {
    const size_t count = json_array_size(list);
    return count ? json_array_get(list, draw_between(t, 0, count - 1)) : NULL;
}

static void add_to(json_t *number, double amount) {
    json_real_set(number, json_real_value(number) + amount);
}

/* The mass of some entry of a sparse plan. */
static json_t *any_mass(const trial *t, const json_t *answer) {
    const json_t *plans = json_object_get(answer, "plans");
    return plans ? json_array_get(any_item(t, any_item(t, plans)), 2)
                 : any_item(t, json_object_get(answer, "mass"));
}

static double take_sliver(const trial *t, json_t *mass) {
    const double amount = fmin(json_real_value(mass), 4 * draw_power(t, -16, -9));
    add_to(mass, -amount);
    return amount;
}

static bool shorten_plan(const trial *t, json_t *answer) {
    return take_sliver(t, any_mass(t, answer)) > 0;
}

static bool move_mass(const trial *t, json_t *answer) {
    const double amount = take_sliver(t, any_mass(t, answer));
    add_to(any_mass(t, answer), amount);
    return amount > 0;
}

static void append_index(json_t *list, size_t from) {
    json_array_append(list, json_array_get(list, from));
}

/* Two atoms exchange their first index for a part of their mass, which keeps the marginals. */
static bool cross_atoms(const trial *t, json_t *answer) {
    json_t *mass = json_object_get(answer, "mass"), *tuples = json_object_get(answer, "tuples");
    const size_t count = json_array_size(mass);
    if (count < 2)
        return false;
    const size_t first = draw_between(t, 0, count - 2);
    const size_t pair[] = {first, draw_between(t, first + 1, count - 1)};
    const double amount =
        draw_power(t, -10, 0) * fmin(json_real_value(json_array_get(mass, pair[0])),
                                     json_real_value(json_array_get(mass, pair[1])));
    for (size_t a = 0; a < 2; a++) {
        add_to(json_array_get(mass, pair[a]), -amount);
        json_array_append_new(mass, json_real(amount));
        if (tuples) {
            json_t *tuple = json_deep_copy(json_array_get(tuples, pair[a]));
            json_array_set(tuple, 0, json_array_get(json_array_get(tuples, pair[1 - a]), 0));
            json_array_append_new(tuples, tuple);
        } else {
            append_index(json_object_get(answer, "source"), pair[1 - a]);
            append_index(json_object_get(answer, "target"), pair[a]);
        }
    }
    return true;
}

static bool nudge_one(const trial *t, const json_t *answer, const char *const *keys, size_t count) {
    json_t *number = json_object_get(answer, keys[draw_between(t, 0, count - 1)]);
    while (json_is_array(number))
        number = any_item(t, number);
    if (!json_is_real(number))
        return false;
    const double size = draw_chance(t, 0.7) ? fabs(json_real_value(number)) : 1;
    const double share = draw_power(t, -14, 0);
    add_to(number, size * share * draw_real(t, -1, 1));
    return true;
}

static bool nudge_dual(const trial *t, json_t *answer) {
    static const char *const keys[] = {"duals", "pair_duals", "u", "v", "potentials"};
    return nudge_one(t, answer, keys, OTB_COUNT(keys));
}

static bool nudge_answer(const trial *t, json_t *answer) {
    static const char *const keys[] = {"atoms", "f", "g", "x", "y", "log_scaling", "weights"};
    return nudge_one(t, answer, keys, OTB_COUNT(keys));
}

static void shift_all(json_t *list, double amount) {
    for (size_t i = 0; i < json_array_size(list); i++)
        if (json_is_real(json_array_get(list, i)))
            add_to(json_array_get(list, i), amount);
}

/* A shift that would change nothing in exact arithmetic, and costs digits in doubles. */
static bool shift_potentials(const trial *t, json_t *answer) {
    static const char *const pairs[][2] = {{"u", "v"},         {"f", "g"},          {"x", "y"},
                                           {"potentials", ""}, {"log_scaling", ""}, {"duals", ""}};
    const char *const *keys = pairs[draw_between(t, 0, OTB_COUNT(pairs) - 1)];
    json_t *up = json_object_get(answer, keys[0]), *down = json_object_get(answer, keys[1]);
    if (json_is_array(json_array_get(up, 0))) {
        down = json_array_get(up, 1);
        up = json_array_get(up, 0);
    }
    const double amount = draw_power(t, 3, 18);
    shift_all(up, amount);
    shift_all(down, -amount);
    return up != NULL;
}

static bool shorten_cycle(const trial *t, json_t *answer) {
    json_t *cycle = json_object_get(answer, "cycle");
    const size_t length = json_array_size(cycle);
    return length > 0 && json_array_remove(cycle, draw_between(t, 0, length - 1)) == 0;
}

static bool claim_hall_set(const trial *t, json_t *answer) {
    if (!json_object_get(answer, "v") && !json_object_get(answer, "x") &&
        !json_object_get(answer, "f"))
        return false;
    json_object_clear(answer);
    json_object_set_new(answer, "hall_set", json_pack("[i]", (int)draw_between(t, 0, 1)));
    return true;
}

static const char *change_answer(const trial *t, json_t *answer) {
    enum { MAX_ATTEMPTS = 100 };
    static const struct {
        bool (*apply)(const trial *t, json_t *answer);
        const char *name;
    } changes[] = {{shorten_plan, "a short plan"},     {move_mass, "moved mass"},
                   {cross_atoms, "crossed atoms"},     {nudge_dual, "a nudged dual"},
                   {nudge_answer, "a nudged answer"},  {shift_potentials, "shifted potentials"},
                   {shorten_cycle, "a shorter cycle"}, {claim_hall_set, "another Hall set"}};
    for (size_t attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        const size_t chosen = draw_between(t, 0, OTB_COUNT(changes) - 1);
        if (changes[chosen].apply(t, answer))
            return changes[chosen].name;
    }
    return "no change";
}

/* States a figure that is wrong by a thousand times what `optimal` allows. */
static bool overstate(const trial *t, json_t *solution) {
    const truth *known = &t->truth;
    if (t->unbounded || !known->optimum || !report_says(solution, "optimal"))
        return false;
    const double paid = exact_to_double(known->paid);
    const double rounding = exact_to_double(exact_sub(known->optimum, known->least));
    const double amount = 1000 * (OPTIMAL_SHARE * paid + rounding);
    const bool lower = draw_chance(t, 0.5);
    json_t *figure = json_object_get(solution, lower ? "lower_bound" : "upper_bound");
    if (paid == 0 || !json_is_real(figure))
        return false;
    json_real_set(figure, (known->negated ? -1 : 1) * exact_to_double(known->optimum) +
                              (lower ? amount : -amount));
    return true;
}

const char *tamper(const trial *t, json_t *solution, bool *false_statement) {
    *false_statement = draw_chance(t, 0.1) && overstate(t, solution);
    if (*false_statement)
        return "an overstated bound";
    const char *change = change_answer(t, json_object_get(solution, "answer"));
    json_object_del(solution, "value");
    json_object_del(solution, "lower_bound");
    json_object_del(solution, "upper_bound");
    if (draw_chance(t, 0.2)) {
        json_object_del(solution, "eps");
        json_object_set_new(solution, "status", json_string("converged"));
        return otb_format(t->pool, "%s, and no eps", change);
    }
    if (draw_chance(t, 0.8))
        json_object_del(solution, "status");
    return change;
}
