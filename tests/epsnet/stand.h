/* Stations that run one sheet, and what gwctl says of them. */
#pragma once

#include "site.h"

#define SET(pin, value) "<set pin='" #pin "' value='" #value "'/>"
#define BLOCK(id, type, settings) "<block id='" #id "' type='pl2." #type "'>" settings "</block>"

static inline Site *stand_new(const char *sheet)
{
    g_autofree char *source = g_strdup_printf(
        "<project format='1' name='Stand'><sheet name='Line' loop='1'>%s</sheet></project>", sheet);
    Site *site = site_new();

    site_put(site, "a.img", sample_of(source)->image);
    return site;
}

static inline G_GNUC_PRINTF(2, 3) void stand_start(Site *site, const char *format, ...)
{
    va_list list;

    va_start(list, format);
    g_autofree char *ports = g_strdup_vprintf(format, list);
    va_end(list);

    g_autofree char *arguments = g_strconcat("--image a.img ", ports, NULL);
    site_start(site, arguments);
}

/* The values are separated by spaces. */
static inline bool reads(Site *site, const char *items, const char *values)
{
    g_autofree char *command = g_strdup_printf("gwctl read %s LINK", items);

    g_assert_cmpint(site_run(site, command), ==, 0);
    return g_str_equal(g_strdelimit(g_strchomp(site->out), "\n", ' '), values);
}
