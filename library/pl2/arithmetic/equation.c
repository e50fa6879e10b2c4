#include "library/pl2/arithmetic/equation.h"

#include <string.h>

typedef enum Op {
    /* Operands; the inputs are in the order of their slots. */
    OP_C,
    OP_D,
    OP_E,
    OP_F,
    OP_NUMBER,
    /* Of one value. */
    OP_NEGATE,
    OP_ABS,
    OP_FLOOR,
    OP_SQRT,
    /* Of two. */
    OP_MIN,
    OP_MAX,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_ADD,
    OP_SUBTRACT,
    OP_AT_MOST,
    OP_AT_LEAST,
    OP_BELOW,
    OP_ABOVE,
    /* A plain bracket, which leaves no code. */
    OP_GROUP,
} Op;

/* How tightly an operation binds. A function waits for its closing bracket like a group. */
enum { BRACKET, COMPARISON, SUM, PRODUCT, SIGN };

static const struct {
    char spelling[sizeof "floor"];
    uint8_t rank;
} ops[] = {
    [OP_C] = {"c"},
    [OP_D] = {"d"},
    [OP_E] = {"e"},
    [OP_F] = {"f"},
    [OP_NEGATE] = {"", SIGN},
    [OP_ABS] = {"abs", BRACKET},
    [OP_FLOOR] = {"floor", BRACKET},
    [OP_SQRT] = {"sqrt", BRACKET},
    [OP_MIN] = {"min", BRACKET},
    [OP_MAX] = {"max", BRACKET},
    [OP_MULTIPLY] = {"*", PRODUCT},
    [OP_DIVIDE] = {"/", PRODUCT},
    [OP_ADD] = {"+", SUM},
    [OP_SUBTRACT] = {"-", SUM},
    [OP_AT_MOST] = {"<=", COMPARISON},
    [OP_AT_LEAST] = {">=", COMPARISON},
    [OP_BELOW] = {"<", COMPARISON},
    [OP_ABOVE] = {">", COMPARISON},
    [OP_GROUP] = {"", BRACKET},
};

/* Compiling, by the shunting-yard method */

typedef struct Waiting {
    uint8_t op;
    uint8_t at; /* in the text */
    bool needs_comma;
} Waiting;

typedef struct Parser {
    Pl2Equation *equation;
    GwTextProblem *problem;
    const char *text;
    unsigned at;
    unsigned numbers, depth;
    bool wants_operand;
    Waiting waiting[GW_TEXT_BYTES];
} Parser;

static bool fail(const Parser *p, unsigned at, const char *message)
{
    *p->problem = (GwTextProblem){message, at};
    return false;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool is_letter(char c)
{
    return lower(c) >= 'a' && lower(c) <= 'z';
}

/* Skips spaces and returns what follows them. */
static char peek(Parser *p)
{
    while (p->text[p->at] == ' ')
        p->at++;
    return p->text[p->at];
}

/* Goes past the spelling, if that comes next. A name must be the whole of a word. */
static bool take(Parser *p, const char *spelling)
{
    unsigned length = 0;

    peek(p);
    for (; spelling[length]; length++) {
        if (lower(p->text[p->at + length]) != spelling[length])
            return false;
    }
    if (is_letter(spelling[0]) && is_letter(p->text[p->at + length]))
        return false;
    p->at += length;
    return true;
}

static bool take_op(Parser *p, Op first, Op last, Op *op)
{
    for (*op = first; *op <= last; ++*op) {
        if (take(p, ops[*op].spelling))
            return true;
    }
    return false;
}

static void emit(Parser *p, Op op)
{
    p->equation->code[p->equation->length++] = (uint8_t)op;
}

static void defer(Parser *p, Op op, unsigned at)
{
    p->waiting[p->depth++] = (Waiting){(uint8_t)op, (uint8_t)at, op == OP_MIN || op == OP_MAX};
}

/* Emits what waits and binds at least this tightly. Returns what then waits on top, or NULL. */
static Waiting *flush(Parser *p, unsigned rank)
{
    while (p->depth > 0 && ops[p->waiting[p->depth - 1].op].rank >= rank)
        emit(p, p->waiting[--p->depth].op);
    return p->depth > 0 ? &p->waiting[p->depth - 1] : NULL;
}

/* A text is too short for a number that a real cannot hold. */
static float read_number(Parser *p)
{
    double digits = 0;
    double scale = 1;

    while (is_digit(p->text[p->at]))
        digits = digits * 10 + (p->text[p->at++] - '0');
    if (p->text[p->at] == '.') {
        for (p->at++; is_digit(p->text[p->at]); p->at++) {
            digits = digits * 10 + (p->text[p->at] - '0');
            scale *= 10;
        }
    }
    return (float)(digits / scale);
}

/* An operand, or a sign or bracket that comes before one. */
static bool parse_operand(Parser *p)
{
    char c = peek(p);
    unsigned at = p->at;
    Op op;

    if (is_digit(c) || (c == '.' && is_digit(p->text[at + 1]))) {
        p->equation->numbers[p->numbers++] = read_number(p);
        emit(p, OP_NUMBER);
        p->wants_operand = false;
    } else if (take_op(p, OP_C, OP_F, &op)) {
        emit(p, op);
        p->wants_operand = false;
    } else if (take_op(p, OP_ABS, OP_MAX, &op)) {
        if (!take(p, "("))
            return fail(p, p->at, GW_MSG("expected '(' after the function's name"));
        defer(p, op, p->at - 1);
    } else if (take(p, "(")) {
        defer(p, OP_GROUP, at);
    } else if (take(p, "-")) {
        defer(p, OP_NEGATE, at);
    } else if (is_letter(c)) {
        return fail(p, at, GW_MSG("expected C, D, E, F, abs, floor, sqrt, min or max"));
    } else if (!take(p, "+")) {
        return fail(p, at, GW_MSG("expected a number, an input or '('"));
    }
    return true;
}

static bool parse_infix(Parser *p, Op op, unsigned at)
{
    const Waiting *top = flush(p, ops[op].rank == COMPARISON ? SUM : ops[op].rank);

    /* 1 < C < 5 would always be true. */
    if (ops[op].rank == COMPARISON && top && ops[top->op].rank == COMPARISON)
        return fail(p, at, GW_MSG("comparisons cannot be chained; multiply two in brackets"));
    defer(p, op, at);
    p->wants_operand = true;
    return true;
}

static bool parse_comma(Parser *p, unsigned at)
{
    Waiting *bracket = flush(p, COMPARISON);

    if (!bracket || !bracket->needs_comma)
        return fail(p, at, GW_MSG("a comma belongs only between the two values of min or max"));
    bracket->needs_comma = false;
    p->wants_operand = true;
    return true;
}

static bool parse_closing(Parser *p, unsigned at)
{
    const Waiting *bracket = flush(p, COMPARISON);

    if (!bracket)
        return fail(p, at, GW_MSG("this bracket was never opened"));
    if (bracket->needs_comma)
        return fail(p, at, GW_MSG("expected a comma and a second value"));
    if (bracket->op != OP_GROUP)
        emit(p, bracket->op);
    p->depth--;
    return true;
}

static bool parse_operator(Parser *p)
{
    unsigned at = p->at;
    Op op;

    if (take_op(p, OP_MULTIPLY, OP_ABOVE, &op))
        return parse_infix(p, op, at);
    if (take(p, ","))
        return parse_comma(p, at);
    if (take(p, ")"))
        return parse_closing(p, at);
    return fail(p, at, GW_MSG("expected an operator: + - * / < <= > >="));
}

bool pl2_equation_compile(Pl2Equation *equation, const char *text, GwTextProblem *problem)
{
    Parser p = {.equation = equation, .problem = problem, .text = text, .wants_operand = true};

    *equation = (Pl2Equation){0};
    if (strlen(text) > GW_TEXT_BYTES)
        return fail(&p, GW_TEXT_BYTES, GW_MSG("the equation is too long"));
    if (peek(&p) == '\0')
        return true;
    if (!take(&p, "g") || !take(&p, "="))
        p.at = 0;
    while (peek(&p) != '\0' || p.wants_operand) {
        if (!(p.wants_operand ? parse_operand(&p) : parse_operator(&p)))
            return false;
    }

    const Waiting *bracket = flush(&p, COMPARISON);
    return !bracket || fail(&p, bracket->at, GW_MSG("this bracket is never closed"));
}

/* Running */

static float zero_with(const GwBlock *b, GwFault fault)
{
    gw_fault(b, fault);
    return 0;
}

static float unary(const GwBlock *b, Op op, float x)
{
    switch (op) {
    case OP_NEGATE:
        return 0 - x; /* which, unlike -x, leaves 0 without a sign */
    case OP_ABS:
        return fabsf(x);
    case OP_FLOOR:
        return floorf(x);
    default:
        return x < 0 ? zero_with(b, GW_FAULT_RANGE) : sqrtf(x);
    }
}

static float binary(const GwBlock *b, Op op, float x, float y)
{
    switch (op) {
    case OP_MIN:
        return x < y ? x : y;
    case OP_MAX:
        return x > y ? x : y;
    case OP_MULTIPLY:
        return x * y;
    case OP_DIVIDE:
        return y == 0 ? zero_with(b, GW_FAULT_DIVISION) : x / y;
    case OP_ADD:
        return x + y;
    case OP_SUBTRACT:
        return x - y;
    case OP_AT_MOST:
        return x <= y;
    case OP_AT_LEAST:
        return x >= y;
    case OP_BELOW:
        return x < y;
    default:
        return x > y;
    }
}

float pl2_equation_run(const GwBlock *b, const Pl2Equation *equation)
{
    const float *number = equation->numbers;
    float below[PL2_EQUATION_OPERANDS] = {0};
    unsigned depth = 0;
    float top = 0;

    for (unsigned i = 0; i < equation->length; i++) {
        Op op = equation->code[i];

        if (op <= OP_NUMBER) {
            below[depth++] = top;
            top = op == OP_NUMBER ? *number++ : gw_in_real(b, op);
        } else if (op < OP_MIN) {
            top = unary(b, op, top);
        } else {
            top = gw_finite(b, binary(b, op, below[--depth], top));
        }
    }
    return top;
}
