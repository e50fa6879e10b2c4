#include "runtime/servers/address.h"

#include <glib/gi18n.h>
#include <stdint.h>

/* Data on an address: the name of a host that could not be looked up yet. */
#define UNRESOLVED "gw-unresolved-host"

static GInetAddress *resolve(const char *host, GError **error)
{
    if (g_str_equal(host, "localhost"))
        return g_inet_address_new_loopback(G_SOCKET_FAMILY_IPV4);
    if (g_hostname_is_ip_address(host))
        return g_inet_address_new_from_string(host);

    g_autoptr(GResolver) resolver = g_resolver_get_default();
    g_autolist(GInetAddress) found = g_resolver_lookup_by_name(resolver, host, NULL, error);
    return found ? g_object_ref(found->data) : NULL;
}

/* At boot, the name service may be no more up than the address. */
static GInetSocketAddress *address_to_come(const char *host, guint16 port)
{
    GSocketAddress *address = g_inet_socket_address_new_from_string("127.0.0.1", port);

    g_object_set_data_full(G_OBJECT(address), UNRESOLVED, g_strdup(host), g_free);
    return G_INET_SOCKET_ADDRESS(address);
}

GInetSocketAddress *gw_server_parse_address(const char *option, const char *text, bool keyed,
                                            GError **error)
{
    const char *colon = strrchr(text, ':');
    g_autofree char *host = colon ? g_strndup(text, colon - text) : g_strdup("localhost");
    guint64 port;

    g_strstrip(g_strdelimit(host, "[]", ' '));
    if (!*host ||
        !g_ascii_string_to_unsigned(colon ? colon + 1 : text, 10, 0, UINT16_MAX, &port, NULL)) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    _("%s takes PORT or HOST:PORT, not '%s'"), option, text);
        return NULL;
    }

    g_autoptr(GInetAddress) address = resolve(host, keyed ? NULL : error);
    if (!address && keyed)
        return address_to_come(host, (guint16)port);
    if (address && !keyed && !g_inet_address_get_is_loopback(address)) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    _("other machines could reach %s, so it needs a station key; give one with "
                      "--key-file"),
                    text);
        return NULL;
    }
    return address ? G_INET_SOCKET_ADDRESS(g_inet_socket_address_new(address, port)) : NULL;
}

const char *gw_address_pending_host(GInetSocketAddress *address)
{
    return g_object_get_data(G_OBJECT(address), UNRESOLVED);
}
