/* Imported gate lists against a plain evaluator, which goes down the list twice a second. */
#include "imported.h"

enum { GATES = 500, BANK = 250, POINTS = 6, TICK_MS = 500 };

typedef struct Operand {
    char letter; /* L, N and V for both banks; 0 for none */
    unsigned number;
} Operand;

typedef struct Gate {
    Operand a, b, out;
    char op;
    unsigned on, off; /* ticks */
    bool analogue;
    /* Its state. */
    bool logic;
    unsigned differing; /* for how many ticks its result has differed from its output */
} Gate;

typedef struct List {
    Gate gates[GATES + 1];
    unsigned count;
    float values[128][GATES + 1]; /* by letter and number */
} List;

static float value_of(const List *list, Operand operand)
{
    return operand.letter == 'K' ? (float)operand.number
                                 : list->values[(int)operand.letter][operand.number];
}

static void run_logic(Gate *gate, bool a, bool b)
{
    bool result = gate->op == '&'   ? a && b
                  : gate->op == '+' ? a || b
                  : gate->op == 'X' ? a != b
                  : gate->op == '?' ? a == b
                  : gate->op == '-' ? !b
                                    : b;

    gate->differing = result == gate->logic ? 0 : gate->differing + 1;
    if (gate->differing > (result ? gate->on : gate->off)) {
        gate->logic = result;
        gate->differing = 0;
    }
}

static void run_gate(List *list, unsigned number)
{
    Gate *gate = &list->gates[number];
    float a = value_of(list, gate->a);
    float b = value_of(list, gate->b);
    float result = gate->op == '>'   ? MAX(a, b)
                   : gate->op == '<' ? MIN(a, b)
                   : gate->op == '*' ? a * b
                   : gate->op == '-' ? a - b
                                     : a + b;

    if (gate->analogue) {
        result = CLAMP(result, -FLT_MAX, FLT_MAX);
        list->values['V'][number] = result;
        gate->logic = result > 0;
    } else {
        run_logic(gate, a != 0, b != 0);
    }
    list->values['L'][number] = gate->logic;
    list->values['N'][number] = !gate->logic;
    if (gate->out.letter)
        list->values[(int)gate->out.letter][gate->out.number] =
            gate->analogue ? result : (float)gate->logic;
}

static Operand pick(GRand *random, const List *list, unsigned near, const char *letters)
{
    Operand operand = {letters[g_rand_int_range(random, 0, (int)strlen(letters))],
                       (unsigned)g_rand_int_range(random, 1, POINTS + 1)};
    int neighbour = (int)near + g_rand_int_range(random, -9, 4);

    if (strchr("LNV", operand.letter))
        operand.number = (unsigned)CLAMP(neighbour, 1, (int)list->count);
    if (operand.letter == 'V' && !list->gates[operand.number].analogue)
        return (Operand){'a', 1};
    return operand.letter == 'K'   ? (Operand){'K', operand.number % 2}
           : operand.letter == ' ' ? (Operand){0}
                                   : operand;
}

static unsigned pick_delay(GRand *random)
{
    return g_rand_int_range(random, 0, 3) ? 0 : (unsigned)g_rand_int_range(random, 1, 4);
}

static List *random_list(GRand *random, unsigned count)
{
    List *list = g_new0(List, 1);

    list->count = count;
    for (unsigned i = 1; i <= count; i++)
        list->gates[i].analogue = g_rand_int_range(random, 0, 3) == 0;
    for (unsigned i = 1; i <= count; i++) {
        Gate *gate = &list->gates[i];
        const char *ops = gate->analogue ? "+-<>*" : "&+X?-=";

        gate->op = ops[g_rand_int_range(random, 0, (int)strlen(ops))];
        gate->a = pick(random, list, i, gate->analogue ? "aRVV" : "ioLLNNK");
        gate->b = pick(random, list, i, gate->analogue && gate->op != '*' ? "aRVV" : "ioLLNN");
        gate->out = pick(random, list, i, gate->analogue ? "RV " : "oo  ");
        gate->out = gate->out.letter == 'a' ? (Operand){0} : gate->out;
        gate->on = gate->analogue ? 0 : pick_delay(random);
        gate->off = gate->analogue ? 0 : pick_delay(random);
    }
    return list;
}

static const char *name_of(Operand operand)
{
    const char *banked = operand.number > BANK ? strchr("LYNZVW", operand.letter) : NULL;

    return operand.letter ? gw_intern_printf("%c%u", banked ? banked[1] : operand.letter,
                                             operand.number - (banked ? BANK : 0))
                          : "";
}

static char *csv_of(const List *list)
{
    GString *csv = g_string_new("gate,a,op,b,out,ton,toff\n");

    for (unsigned i = 1; i <= list->count; i++) {
        const Gate *gate = &list->gates[i];

        g_string_append_printf(csv, "%u,%s,%c,%s,%s,%g,%g\n", i, name_of(gate->a), gate->op,
                               name_of(gate->b), name_of(gate->out), gate->on / 2.0,
                               gate->off / 2.0);
    }
    return g_string_free(csv, FALSE);
}

static bool has(const Plant *plant, Operand operand)
{
    return gw_symbols_signal(plant->program->symbols, name_of(operand));
}

static void compare(GRand *random, unsigned count)
{
    g_autofree List *list = random_list(random, count);
    g_autofree char *csv = csv_of(list);
    g_autoptr(Plant) plant = plant_import("list.csv", csv);

    for (unsigned tick = 0; tick < 40; tick++) {
        Operand input = pick(random, list, 0, "iia");
        int value =
            input.letter == 'i' ? g_rand_boolean(random) : g_rand_int_range(random, -20, 20);

        list->values[(int)input.letter][input.number] = (float)value;
        if (has(plant, input))
            plant_set(plant, name_of(input), value);
        plant_run(plant, TICK_MS);
        for (unsigned i = 1; i <= count; i++)
            run_gate(list, i);
        for (unsigned i = 1; i <= count; i++) {
            Operand out = list->gates[i].out;

            if (plant_get(plant, gw_intern_printf("G%u.L", i)) != list->gates[i].logic ||
                (out.letter && plant_get(plant, name_of(out)) != value_of(list, out)))
                g_error("gate %u differs at tick %u of\n%s", i, tick, csv);
        }
    }
}

static void test_random_lists(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);

    for (unsigned i = 0; i < 60; i++)
        compare(random, 1 + i % 30);
    compare(random, GATES);
}

static void test_ordinary_files(void)
{
    g_autofree char *clean = import_text(
        "g.csv", "gate,a,op,b,out,ton,toff\n1,i7,+,i8,o16,1.5,\n2,a32,+,a34,V2,,\n3,L1,x,P8,P9,,\n",
        NULL);
    g_autofree char *typed =
        import_text("g.CSV",
                    "\xEF\xBB\xBFKotelna\r\n\r\nGate;A;Op;B;Out;Ton;Toff\r\n3;l1;X;p8;p9\r\n 1 "
                    ";I7;+;\ti8;O16;1,5;\r\n;;;;;;\r\n2;A32;+;a34;v2;;\r\n",
                    NULL);

    g_assert_cmpstr(typed, ==, clean);
}

static void test_placeholders(void)
{
    g_autofree char *report = NULL;
    g_autofree char *xml = import_text(
        "g.csv", "gate,a,op,b,out\n1,i1,%,i2,o1\n2,L1,&,i999,o2\n3,L1,&,i3,o3\n", &report);
    g_autofree char *problems = problems_of(xml);

    g_assert_cmpstr(report, ==,
                    "g.csv:2: error: gate 1 i1 % i2 o1: '%' is no operation on these inputs\n"
                    "g.csv:3: error: gate 2 L1 & i999 o2: 'i999' is not one of i1 to i255\n");
    assert_contains(problems, "block 'G1': it is a placeholder to replace: gate 1 i1 % i2 o1");
    assert_contains(xml, "from=\"G1.L\" to=\"G3.A\"");
}

/* A row of J gates, a counter, a switch that holds and an output that the operator shares. */
static void test_special_outputs(void)
{
    g_autoptr(Plant) plant =
        plant_import("g.csv", "gate,a,op,b,out,ton\n1,K0,J,i1,o1,2\n2,L1,J,i1,o2,\n3,i1,=,i1,C1,"
                              "\n4,a1,+,i1,R1,\n5,i1,=,i1,P1,\n");
    static const char *const story[][2] = {
        {"a1=5 R1=9", "o1=1 o2=0 C1=0 R1=9 P1=0"},
        {"i1=1", "o1=1 o2=0 C1=1 R1=5 P1=1"},
        {"P1=0", "C1=1 P1=0"},
        {"i1=0 a1=6", "o1=0 o2=1 C1=1 R1=5"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(story); i++) {
        plant_give(plant, story[i][0]);
        plant_run(plant, TICK_MS);
        plant_check(plant, story[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gate-list/random-lists", test_random_lists);
    g_test_add_func("/gate-list/ordinary-files", test_ordinary_files);
    g_test_add_func("/gate-list/placeholders", test_placeholders);
    g_test_add_func("/gate-list/special-outputs", test_special_outputs);
    return g_test_run();
}
