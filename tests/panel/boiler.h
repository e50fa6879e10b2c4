/* A small plant with every kind of page. `before` and `after` add to its sheet. */
#pragma once

#include "desk.h"

/* clang-format off */
#define BOILER(before, after) PROJECT(                                                             \
    SIGNAL("flow", "real") SIGNAL("wanted", "real") SIGNAL("dry", "bool") SIGNAL("link", "int"),   \
    before TERMINAL                                                                                \
    BLOCK("home", "pl2.Screen",                                                                    \
          LINE(0, "Kotelna č. 1") LINE(1, "Flow {5.1} °C")                                         \
          LINE(2, "Wanted {4.1:20..90} °C") SET("edit2init", "55") LINE(3, "Service"))             \
    BLOCK("more", "pl2.Screen",                                                                    \
          LINE(0, "Mode {4!}") LINE(4, "Off|On|Auto") LINE(1, "Login") LINE(2, "Passwords"))       \
    BLOCK("service", "pl2.Screen",                                                                 \
          SET("access", "2") LINE(0, "Curve") LINE(1, "Shift {3:-10..10}"))                        \
    BLOCK("curve", "pl2.Ekviterm", LINE(0, "Heating curve"))                                       \
    BLOCK("users", "pl2.Hesla", SET("user1", "11") SET("user2a", "2222") SET("user4", "4444"))     \
    BLOCK("low", "pl2.havbin", SET("SHAM", "0") LINE(0, "No water"))                               \
    WIRE("panel.sc", "home.menu") WIRE("home.kaskada", "more.menu")                                \
    WIRE("home.sub3", "service.menu") WIRE("service.sub0", "link") WIRE("link", "curve.menu")      \
    WIRE("more.sub1", "users.login") WIRE("more.sub2", "users.edit")                               \
    WIRE("flow", "home.in1") WIRE("home.edit2", "wanted") WIRE("dry", "low.has") after "")
/* clang-format on */

#define HOME(wanted) "Kotelna č. 1|Flow   0.0 °C|Wanted " wanted " °C|Service"
