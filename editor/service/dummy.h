/* A simulated RT station that serves a backup, in a thread of its own. It runs no control. */
#pragma once

#include "editor/service/labels.h"

typedef struct GwDummy GwDummy;

/* Copies the memory; the labels may be NULL. With no device it makes a pseudo-terminal. */
GwDummy *gw_dummy_start(const GwMemory *memory, GwLabels *labels, const char *device, int baud,
                        int address, GError **error);
void gw_dummy_free(GwDummy *dummy);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDummy, gw_dummy_free)

/* Where clients reach it; interned. */
const char *gw_dummy_port(const GwDummy *dummy);

/* A made-up station to practise on. */
void gw_practice_station(GwMemory **memory, GwLabels **labels);
