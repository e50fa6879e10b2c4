/* The syntax of a Screen's lines, and how numbers are written. */
#include "desk.h"
#include "library/common/panel/format.h"
#include "protocols/promos/qk.h"

static void test_lines(void)
{
    static const struct {
        GwScreenLine line;
        const char *shown;
    } cases[] = {
        {{"Flow {5.1} °C", NULL, 61.25}, "Flow  61.3 °C"},
        {{"{5.1}", NULL, -61.25}, "-61.3"},
        {{"{4.1}", NULL, -0.04}, " 0.0"},
        {{"{4.1}", NULL, 99.96}, "****"},
        {{"{3}|", NULL, 2.5}, "  3|"},
        {{"{8.6}", NULL, 0.000125}, "0.000125"},
        {{"{12}", NULL, 1e30}, "************"},
        {{"{4.1:20..90}", NULL, 1, 55}, "55.0"},
        {{"{4.1:20..90}", NULL, 1, 95}, "90.0"},
        {{"{5.1:-20..-5.5}", NULL, 1, 0}, " -5.5"},
        {{"{4?}", "Off|On|Auto", 2}, "Auto"},
        {{"{4?}", "Off|On|Auto", 3}, "   ?"},
        {{"{4?}", "Off|On|Auto", -1}, "   ?"},
        {{"{3!}", "Léto|Zima", 1, 0}, "Lét"},
        {{"{date} {time}"}, "2026-03-29 01:02:03"},
        {{"{{a}"}, "{a}"},
        {{"Příliš žluťoučký {2}|", NULL, 7}, "Příliš žluťoučký  7|"},
        {{"Zażółć gęślą jaźń{2}|", NULL, 7}, "Zażółć gęślą jaźń 7|"},
        {{"a\xFF\tb\xC5"}, "a??b?"},
        {{"Flow {x}"}, "Flow"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        const GwScreenLine lines[GW_PANEL_ROWS] = {[2] = cases[i].line};
        GwPanelView panel = gw_screen_preview(lines, RIG_EPOCH + 3723000);

        g_assert_cmpint(g_utf8_strlen(panel.lines[2], -1), ==, GW_PANEL_COLUMNS);
        g_assert_cmpstr(g_strchomp(panel.lines[2]), ==, cases[i].shown);
    }
}

/* A mistake lies where the caret was. */
static void test_mistakes(void)
{
    static const char *const cases[] = {
        "a {^}",
        "{^0}",
        "{^13}",
        "{^day}",
        "{5^",
        "{9.^7}",
        "{3.^2}",
        "{3:^}",
        "{3:1^-9}",
        "{3:1..^}",
        "{3:^9..1}",
        "{3:^0.5..1}",
        "{4.1:0..^100}",
        "{3?^:0..1}",
        "{3} ^{3}",
        "žluťoučký kůň úpěl ď^ábel",
        "1234567890123456^{5}",
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(GStrv) halves = g_strsplit(cases[i], "^", 2);
        g_autofree char *text = g_strjoinv("", halves);
        GwTextProblem problem;

        g_assert_false(gw_format_check(text, &problem));
        g_assert_nonnull(problem.message);
        g_assert_cmpstr(text + problem.at, ==, halves[1]);
    }
}

static void test_video_characters(void)
{
    GString *plain = g_string_new(NULL);

    for (const char *at = "áčďéěíňóřšťúůýž ČĎĚŇŘŠŤŮŽ ąćęłńśźż ĄĆĘŁŃŚŹŻ €"; *at;
         at = g_utf8_next_char(at))
        g_string_append_c(plain, (char)gw_qk_from_unicode(g_utf8_get_char(at)));
    g_assert_cmpstr(plain->str, ==, "acdeeinorstuuyz CDENRSTUZ acelnszz ACELNSZZ ?");
    g_assert_cmpuint(gw_qk_to_unicode(gw_qk_from_unicode(0xB0)), ==, 0xB0);
    g_string_free(plain, true);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/format/lines", test_lines);
    g_test_add_func("/format/mistakes", test_mistakes);
    g_test_add_func("/format/video-characters", test_video_characters);
    return g_test_run();
}
