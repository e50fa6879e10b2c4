/* Ties elements to the signals that have their names as aliases, which a rename leaves behind. */
#include "editor/languages/saia/assembler/source.h"
#include "editor/model/alias.h"

/* The letters, then a number below `count` with no leading zero. */
static bool is_numbered(const char *name, const char *letters, unsigned count)
{
    if (!g_str_has_prefix(name, letters))
        return false;

    const char *digits = name + strlen(letters);
    return (digits[0] != '0' || digits[1] == '\0') &&
           g_ascii_string_to_unsigned(digits, 10, 0, count - 1, NULL, NULL);
}

bool gw_is_element_name(const char *name)
{
    enum { ANALOG_ADDRESSES = GW_PCD_BITS + 7 }; /* the last module's base, and its channels */

    for (unsigned medium = 0; medium <= GW_MEDIUM_R; medium++) {
        if (is_numbered(name, gw_medium_name(medium), gw_medium_counts[medium]))
            return true;
    }
    return is_numbered(name, gw_medium_name(GW_MEDIUM_STEP), gw_medium_counts[GW_MEDIUM_STEP]) ||
           is_numbered(name, "AI", ANALOG_ADDRESSES) || is_numbered(name, "AO", ANALOG_ADDRESSES);
}

const char *gw_assembly_signal(const GwAssembly *assembly, const char *element)
{
    const char *signal = g_hash_table_lookup(assembly->signals_by_alias, element);

    return signal ? signal : element;
}

void gw_follow_aliases(GwSource *source)
{
    GwAssembly *assembly = source->assembly;

    GW_EACH (const GwSignal, signal, source->project->signals) {
        const char *alias = signal->alias ? gw_signal_known_as(signal, gw_is_element_name) : NULL;

        if (alias) {
            g_hash_table_insert(assembly->signals_by_alias, (gpointer)alias,
                                (gpointer)signal->name);
            g_hash_table_insert(assembly->aliases_by_signal, (gpointer)signal->name,
                                (gpointer)alias);
        }
    }
    GW_EACH (GwMention, mention, assembly->mentions)
        mention->signal = gw_assembly_signal(assembly, mention->signal);
    GW_EACH (GwUsedSignal, used, assembly->elements)
        used->signal = gw_assembly_signal(assembly, used->signal);
}
