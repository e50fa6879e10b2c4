#include "editor/target/link/link.h"

#include "editor/base/intern.h"
#include "editor/base/text.h"
#include "protocols/modem/at.h"
#include "protocols/promos/frame.h"
#include "runtime/engine/image.h"
#include "runtime/host/options.h"
#include "runtime/host/stream.h"

#include <glib/gi18n.h>

enum { DEFAULT_TIMEOUT_MS = 500, DEFAULT_RETRIES = 3, LONGEST_MS = 600000 };

#define FIELD(name, member, title, form, ...)                                                      \
    {                                                                                              \
        name, title, form, offsetof(GwLinkSettings, member), __VA_ARGS__                           \
    }

static const char *const framings[] = {"routed", "direct", NULL};
static const char *const protocols[] = {"promos", "sbus", NULL};
static const char *const keyings[] = {"none", "high", "low", NULL};

const GwLinkField gw_link_fields[] = {
    FIELD("port", port, N_("Where the station is"), N_("DEVICE|tcp:HOST:PORT"), 0),
    FIELD("address", address, N_("Its address (1)"), "N", 0, GW_PROMOS_BROADCAST),
    FIELD("via", via, N_("A station that passes frames on to it"), "N", 0, GW_PROMOS_LAST_STATION),
    FIELD("phone", phone, N_("A number to dial through a Hayes modem"), N_("NUMBER"), 0),
    FIELD("baud", baud, N_("The speed in bit/s (9600)"), "N", GW_LOWEST_BAUD, GW_HIGHEST_BAUD,
          .of_profile = true),
    FIELD("stop-bits", stop_bits, N_("Stop bits (1)"), "1|2", 1, 2, .of_profile = true),
    FIELD("prefix", prefix, N_("The prefix of frames (E15C)"), "HEX", 0, UINT16_MAX,
          .of_profile = true),
    FIELD("timeout", timeout_ms, N_("How long to wait for a reply to begin (500)"), N_("MS"), 1,
          LONGEST_MS, .of_profile = true),
    FIELD("retries", retries, N_("How often to repeat a request (3)"), "N", 0, 9,
          .of_profile = true),
    FIELD("pause", pause_ms, N_("The pause before each request (0)"), N_("MS"), 0, LONGEST_MS,
          .of_profile = true),
    FIELD("framing", framing, N_("With the retranslation header, or without"), "routed|direct", 0,
          1, framings, true),
    FIELD("origin", origin, N_("This computer's address (0)"), "N", 0, UINT8_MAX,
          .of_profile = true),
    FIELD("rts", rts, N_("The level of RTS that keys a transmitter"), "none|high|low", 0, 2,
          keyings, true),
    FIELD("key-delay", key_ms, N_("The pause after keying (0)"), N_("MS"), 0, LONGEST_MS,
          .of_profile = true),
    FIELD("unkey-delay", unkey_ms, N_("The pause before unkeying (0)"), N_("MS"), 0, LONGEST_MS,
          .of_profile = true),
    FIELD("modem-init", modem_init, N_("A command for the modem before dialling (ATX3)"), "AT...",
          .of_profile = true),
    FIELD("keep-alive", keep_alive_s, N_("Seconds of silence before a request that holds the line"),
          "N", 0, 3600, .of_profile = true),
    FIELD("protocol", protocol, N_("sbus for a SAIA PCD"), "promos|sbus", 0, 1, protocols, true),
    {0},
};

GwLinkSettings gw_link_settings_default(void)
{
    return (GwLinkSettings){
        .baud = GW_DEFAULT_BAUD,
        .address = 1,
        .timeout_ms = DEFAULT_TIMEOUT_MS,
        .prefix = GW_DEFAULT_PREFIX,
        .retries = DEFAULT_RETRIES,
        .stop_bits = 1,
    };
}

bool gw_link_check(const GwLinkSettings *settings, GError **error)
{
    return settings->address > 0 || gw_link_is_sbus(settings) ||
           gw_fail(error, _("only a PCD on S-Bus can have the address 0"));
}

const char *gw_user_name(void)
{
    const char *name =
        g_getenv("GATEWRIGHT_USER") ? g_getenv("GATEWRIGHT_USER") : g_get_user_name();

    return gw_text_tame(name, strlen(name));
}

GStrv gw_link_list_ports(void)
{
    return gw_device_list();
}

static bool is_field(const GwLinkField *field, size_t offset)
{
    return field->offset == offset;
}

static bool parse_text(const GwLinkField *field, const char *text, const char **value,
                       GError **error)
{
    g_autofree char *dial = g_strconcat("ATD", text, NULL);

    if (is_field(field, offsetof(GwLinkSettings, phone)) && gw_at_dial_flaw(dial))
        return gw_fail(error, _("'%s' is not a number to dial; write digits, perhaps after T or P"),
                       text);
    if (is_field(field, offsetof(GwLinkSettings, modem_init)) && gw_at_command_flaw(text))
        return gw_fail(error, _("'%s' is not one modem command, such as ATX3"), text);
    *value = gw_intern(text);
    return true;
}

static bool parse_number(const GwLinkField *field, const char *text, int *value, GError **error)
{
    uint16_t prefix;

    if (is_field(field, offsetof(GwLinkSettings, prefix))) {
        if (!gw_prefix_parse(text, &prefix, error))
            return false;
        *value = prefix;
        return true;
    }
    for (int i = 0; field->choices && field->choices[i]; i++) {
        if (g_ascii_strcasecmp(text, field->choices[i]) == 0) {
            *value = i;
            return true;
        }
    }
    if (field->choices)
        return gw_fail(error, _("'%s' is not one of %s"), text, field->form);
    return gw_option_number(field->name, text, field->min, field->max, value, error);
}

bool gw_link_field_parse(const GwLinkField *field, const char *text, GwLinkSettings *settings,
                         GError **error)
{
    g_autofree char *plain = g_strstrip(g_strdup(text));
    const GwLinkSettings defaults = gw_link_settings_default();
    void *value = (char *)settings + field->offset;

    if (*plain)
        return field->max ? parse_number(field, plain, value, error)
                          : parse_text(field, plain, value, error);
    memcpy(value, (const char *)&defaults + field->offset,
           field->max ? sizeof(int) : sizeof(char *));
    return true;
}
