/* Compute's compiler: what it refuses and where, and that no text can upset it. */
#include "fixture.h"
#include "library/pl2/arithmetic/equation.h"

#define COMPUTE(equation)                                                                          \
    PROJECT("<sheet><block id='x' type='pl2.Compute'><set pin='C' value='3'/>"                     \
            "<set pin='Equation' value='" equation "'/></block></sheet>")

static void test_problems(void)
{
    static const struct {
        const char *text;
        unsigned at;
        const char *message;
    } cases[] = {
        {"C +", 3, "expected a number"},
        {"C + * D", 4, "expected a number"},
        {"G =", 3, "expected a number"},
        {"()", 1, "expected a number"},
        {"C + .", 4, "expected a number"},
        {"C + X", 4, "expected C, D"},
        {"G + 1", 0, "expected C, D"},
        {"2 * cos(C)", 4, "expected C, D"},
        {"2C", 1, "expected an operator"},
        {"1E3", 1, "expected an operator"},
        {"1.2.3", 3, "expected an operator"},
        {"C × D", 2, "expected an operator"},
        {"sqrt C", 5, "expected '('"},
        {"C * (D + (E)", 4, "never closed"},
        {"abs(C", 3, "never closed"},
        {"C + D)", 5, "never opened"},
        {"min(C)", 5, "second value"},
        {"min(C, D, E)", 8, "a comma belongs"},
        {"C * 1,5", 5, "a comma belongs"},
        {"1 < C + 1 < 5", 10, "chained"},
        {"((((((((((((((((((((((((((((((((", 32, "expected a number"},
        {"1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1", 32, "too long"},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Pl2Equation equation;
        GwTextProblem problem;

        g_test_message("%s", cases[i].text);
        g_assert_false(pl2_equation_compile(&equation, cases[i].text, &problem));
        g_assert_cmpuint(problem.at, ==, cases[i].at);
        assert_contains(problem.message, cases[i].message);
    }
}

static void test_project_is_refused(void)
{
    g_autofree char *problems = problems_of(COMPUTE("C * (D + 1"));

    assert_contains(problems, "error");
    assert_contains(problems, "this bracket is never closed");
}

/* Past the pin's check, as a text that is written four bytes at a time may get. */
static void overwrite(const Plant *plant, const char *text)
{
    GwValue value = {.type = GW_TEXT};

    g_strlcpy(value.text, text, sizeof value.text);
    gw_value_store(&value, &plant->machine->engine.cells[plant_item(plant, "x.Equation").cell]);
}

static void test_malformed_holds(void)
{
    g_autoptr(Plant) plant = plant_new(COMPUTE("C * 2"));
    GwItem result = plant_item(plant, "x.G");

    plant_expect(plant, "x.G", "6");
    overwrite(plant, "C * (");
    plant_expect(plant, "x.G", "6 6");
    g_assert_true(gw_engine_faults(&plant->machine->engine, result.instance) & GW_FAULT_RANGE);
    overwrite(plant, "C * (C + 1)");
    plant_expect(plant, "x.G", "12");
}

/* Grows texts a token at a time, keeping each token that leaves the problem at the text's end. */
static void test_random_texts(void)
{
    static const char *const tokens[] = {"C", "d", "0", "7",  "99999", ".",    "+",     "-", "*",
                                         "/", "<", ")", ">=", "(",     "min(", "sqrt(", ",", " "};
    g_autoptr(GRand) random = g_rand_new_with_seed(121);
    g_autoptr(Plant) plant = plant_new(COMPUTE(""));

    for (unsigned run = 0; run < 500; run++) {
        char text[GW_TEXT_BYTES + 1] = "";

        for (unsigned step = 0; step < 60; step++) {
            size_t kept = strlen(text);
            Pl2Equation equation;
            GwTextProblem problem;

            g_strlcat(text, tokens[g_rand_int_range(random, 0, G_N_ELEMENTS(tokens))], sizeof text);
            overwrite(plant, text);
            plant_scan(plant, 1);
            g_assert_true(isfinite(plant_get(plant, "x.G")));
            if (pl2_equation_compile(&equation, text, &problem))
                continue;
            g_assert_cmpuint(problem.at, <=, strlen(text));
            if (problem.at < strlen(text) && !strstr(problem.message, "never closed"))
                text[kept] = '\0';
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/equation/problems", test_problems);
    g_test_add_func("/equation/project-is-refused", test_project_is_refused);
    g_test_add_func("/equation/malformed-holds", test_malformed_holds);
    g_test_add_func("/equation/random-texts", test_random_texts);
    return g_test_run();
}
