/* What `meson install` gives, used away from the checkout and the build folder. */
#include "fixture.h"
#include "site.h"

/* Runs a line of Bash in the installed prefix, whose programs come first on the path. */
static char *shell(const char *prefix, const char *line)
{
    g_autofree char *script =
        g_strdup_printf("set -e; cd '%s'; PATH=$PWD/bin:$PATH; %s", prefix, line);
    g_autofree char *err = NULL;
    char *out = NULL;
    int status;

    g_assert_true(g_spawn_sync(NULL, (char *[]){"bash", "-c", script, NULL}, NULL,
                               G_SPAWN_SEARCH_PATH, NULL, NULL, &out, &err, &status, NULL));
    if (status != 0)
        g_error("%s failed:\n%s%s", line, out, err);
    return g_strchomp(out);
}

static void expect(const char *prefix, const char *line, const char *output)
{
    g_autofree char *out = shell(prefix, line);

    g_assert_cmpstr(out, ==, output);
}

static void check_files(const char *prefix)
{
    g_free(
        shell(prefix,
              "ls bin/{gatewright,gwctl,gwstation} lib/systemd/system/gwstation.service; cd share;"
              "ls applications/*.desktop icons/hicolor/scalable/apps/*.svg mime/packages/*.xml "
              "metainfo/*.xml "
              "locale/{cs,pl}/LC_MESSAGES/gatewright.mo gatewright/modules/POCKOT.gwl "
              "doc/gatewright/docs/guide/tutorial.md"));
    /* The manual pages lack no command and no option. */
    expect(prefix,
           "gwctl --help | sed -n 's/^  \\(\\(rt \\|device \\)*[a-z]*\\) .*/\\1/p' | while read -r "
           "c; do "
           "grep -q \"fB$c\\\\\\\\fR\" share/man/man1/gwctl.1 || echo $c; done",
           "");
    expect(prefix,
           "for p in gatewright gwstation; do for o in $($p --help | grep -o '^  --[a-z-]*' | grep "
           "-v help); do tr -d '\\\\' <share/man/man1/$p.1 | grep -qe $o || echo $o; done; done",
           "");
}

static void check_completion(const char *prefix)
{
    static const char *const cases[][2] = {
        {"gwctl dow", "download"},         {"gwctl rt bac", "backup"},
        {"gwctl sim --ev", "--every"},     {"gwctl rt get --prot", "--protocol"},
        {"gwstation --key", "--key-file"}, {"gwctl check a", ""},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++)
        expect(prefix,
               gw_intern_printf("COMP_WORDS=(%s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); . "
                                "share/bash-completion/completions/$COMP_WORDS;"
                                "_gatewright $COMP_WORDS; echo ${COMPREPLY[*]}",
                                cases[i][0]),
               cases[i][1]);
}

static void test_install(void)
{
    g_autofree char *built = g_strdup(g_getenv("GW_BUILD_DIR"));
    g_autofree char *prefix =
        shell(scratch_folder(), "meson install -C \"$GW_BUILD_DIR\" --quiet --no-rebuild --destdir "
                                "\"$PWD\" >&2; dirname \"$(find \"$PWD\" -name bin)\"");
    g_autofree char *programs = g_build_filename(prefix, "bin", NULL);
    g_autofree char *example =
        g_build_filename(prefix, "share/gatewright/examples/substation.gwp", NULL);
    g_autoptr(Site) site = site_new();

    check_files(prefix);
    check_completion(prefix);
    g_setenv("GW_BUILD_DIR", programs, TRUE);
    site_start(site, "");
    for (const char *const *command =
             (const char *[]){"gwctl test %s", "gwctl doc %s -o p.pdf", "gwctl download %s LINK",
                              "gwctl read io_ok --project %s LINK", NULL};
         *command; command++)
        g_assert_cmpint(site_run(site, gw_intern_printf(*command, example)), ==, 0);
    g_assert_cmpstr(site->out, ==, "0\n");
    g_setenv("GW_BUILD_DIR", built, TRUE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/install/main-job", test_install);
    return g_test_run();
}
