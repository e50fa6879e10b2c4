/* The AUTOGRAF family, numbered in the order of its manual. The gaps are in modbus/ and modem/. */
#include "library/library.h"

#define BLOCKS(X)                                                                                  \
    X(gw_autograf_add)                                                                             \
    X(gw_autograf_mul)                                                                             \
    X(gw_autograf_sub)                                                                             \
    X(gw_autograf_div)                                                                             \
    X(gw_autograf_extr)                                                                            \
    X(gw_autograf_mod)                                                                             \
    X(gw_autograf_klucz)                                                                           \
    X(gw_autograf_skala)                                                                           \
    X(gw_autograf_ogr)                                                                             \
    X(gw_autograf_kty81)                                                                           \
    X(gw_autograf_hist)                                                                            \
    X(gw_autograf_and)                                                                             \
    X(gw_autograf_or)                                                                              \
    X(gw_autograf_not)                                                                             \
    X(gw_autograf_xor)                                                                             \
    X(gw_autograf_rs)                                                                              \
    X(gw_autograf_flop)                                                                            \
    X(gw_autograf_stoper)                                                                          \
    X(gw_autograf_cykl)                                                                            \
    X(gw_autograf_krok)                                                                            \
    X(gw_autograf_kaskada)                                                                         \
    X(gw_autograf_incdec)                                                                          \
    X(gw_autograf_fun)                                                                             \
    X(gw_autograf_prg)                                                                             \
    X(gw_autograf_pid)                                                                             \
    X(gw_autograf_comp)                                                                            \
    X(gw_autograf_obraz)                                                                           \
    X(gw_autograf_recall)                                                                          \
    X(gw_autograf_grad)                                                                            \
    X(gw_autograf_i2b)                                                                             \
    X(gw_autograf_mem)                                                                             \
    X(gw_autograf_fch)                                                                             \
    X(gw_autograf_fifo)                                                                            \
    X(gw_autograf_rev4)                                                                            \
    X(gw_autograf_filtr)                                                                           \
    X(gw_autograf_move)                                                                            \
    X(gw_autograf_krzywa_g)                                                                        \
    X(gw_autograf_dmx)                                                                             \
    X(gw_autograf_addx)                                                                            \
    X(gw_autograf_nand)                                                                            \
    X(gw_autograf_t)                                                                               \
    X(gw_autograf_on_del)                                                                          \
    X(gw_autograf_off_del)                                                                         \
    X(gw_autograf_xstpr)                                                                           \
    X(gw_autograf_m2u)                                                                             \
    X(gw_autograf_u2m)                                                                             \
    X(gw_autograf_ends)

const GwFamily gw_family_autograf = {"autograf", GW_MSG("AUTOGRAF")};

GW_BLOCK_GROUP(autograf, autograf, NULL, BLOCKS);
