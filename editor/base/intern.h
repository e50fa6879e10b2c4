/* Strings that live as long as the process, with one copy of each, so that equal ones are the same
 * pointer. g_intern_string() would do, but it drops its old tables, which leak checkers report. */
#pragma once

/* NULL for NULL. Any thread may call it. */
const char *gw_intern(const char *text);
const char *gw_intern_printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
