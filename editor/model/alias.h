/* Names that have a meaning, and the aliases by which a renamed signal keeps it.
 *
 * Being called `a1` makes a signal a point of PROMOS RT's base protocol, and a language may reserve
 * names too. Each of these is a *vocabulary*. In each, a signal answers to the first of its name
 * and its aliases that the vocabulary has. `GwSignal.alias` holds them with spaces between. */
#pragma once

#include "editor/model/project.h"
#include "protocols/promos/base.h"

typedef bool GwVocabulary(const char *name);

/* Interned; NULL when the vocabulary has none of the signal's names. */
const char *gw_signal_known_as(const GwSignal *signal, GwVocabulary *vocabulary);

/* Its kind is GW_POINT_NONE for a signal that is no point. */
GwBasePoint gw_signal_point(const GwSignal *signal);

/* The interned aliases. */
GPtrArray *gw_signal_aliases(const GwSignal *signal);

/* What the signal answers to in the vocabularies that the project uses, with spaces between.
 * Interned; NULL for nothing. Beside a listing that this build cannot read, any name counts. */
const char *gw_signal_meaning(const GwProject *project, const GwSignal *signal);

/* The aliases that the signal needs in order to mean the same under a new name. Where that name has
 * a meaning of its own, it replaces the old one of the same vocabulary. */
const char *gw_signal_alias_for(const GwProject *project, const GwSignal *signal, const char *name);

/* The first of its aliases that its name or an earlier alias overrides, or NULL. */
const char *gw_signal_hidden_alias(const GwSignal *signal);

/* The first of its aliases that no vocabulary of this build has, or NULL. */
const char *gw_signal_idle_alias(const GwSignal *signal);
