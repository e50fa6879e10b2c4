#include "editor/service/points.h"

#include "editor/base/literal.h"
#include "editor/service/variable.h"
#include "editor/target/link/exchange.h"
#include "protocols/modem/at.h"

#include <glib/gi18n.h>

enum { OCTET = 8 };

static GwBasePoint point_in_any_case(const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_autofree char *upper = g_ascii_strup(name, -1);
    GwBasePoint point = gw_base_point(lower).kind ? gw_base_point(lower) : gw_base_point(upper);

    return point.kind == GW_POINT_CHAIN ? (GwBasePoint){0} : point;
}

bool gw_rt_points_parse(const char *text, GArray *points, GError **error)
{
    g_auto(GStrv) ends = g_strsplit(*text ? text : " ", "-", 2);
    GwBasePoint point = point_in_any_case(ends[0]);
    guint64 last = point.number;

    if (!point.kind ||
        (ends[1] && !g_ascii_string_to_unsigned(ends[1], 10, point.number,
                                                gw_point_count(point.kind), &last, NULL)))
        return gw_fail(error,
                       _("'%s' is not a point; write i1 to i96, P1 to P96, a1 to a64, C1 to C48 or "
                         "R1 to R255"),
                       text);
    for (; point.number <= last; point.number++)
        gw_array_add(points, &(GwPointValue){point, NAN});
    return true;
}

bool gw_point_setting_parse(const char *text, GArray *points, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(*text ? text : " ", "=", 2);
    unsigned first = points->len;
    GwValue value;

    if (!sides[1])
        return gw_fail(error, _("'%s' has no value; write ITEM=VALUE"), text);
    if (!gw_rt_points_parse(g_strstrip(sides[0]), points, error))
        return false;

    GwPointKind kind = g_array_index(points, GwPointValue, first).point.kind;

    if (kind != GW_POINT_COMMAND && kind != GW_POINT_CONSTANT)
        return gw_fail(error, _("only commands (P) and constants (R) can be set"));
    if (!gw_value_parse(kind == GW_POINT_COMMAND ? GW_BOOL : GW_REAL, sides[1], &value, error))
        return false;
    if (!gw_real3_encode((float)gw_value_number(&value), (uint8_t[GW_REAL3_BYTES]){0}))
        return gw_fail(error, _("%s is too large for the type %s"), sides[1], "3BF");
    for (unsigned i = first; i < points->len; i++)
        g_array_index(points, GwPointValue, i).value = gw_value_number(&value);
    return true;
}

char *gw_point_name(GwBasePoint point)
{
    return g_strdup_printf("%c%u", gw_point_letter(point.kind), point.number);
}

char *gw_point_format(const GwPointValue *point)
{
    uint8_t bytes[GW_REAL3_BYTES];

    if (isnan(point->value))
        return g_strdup("?");
    gw_real3_encode((float)point->value, bytes);
    return gw_variable_format(&(GwVariable){.size = GW_REAL3_BYTES}, bytes);
}

static void take_values(const GwBaseChain *chain, GArray *points)
{
    GW_EACH (GwPointValue, each, points) {
        for (const GwBaseMessage *block = chain->blocks; block < chain->blocks + chain->count;
             block++) {
            int place = gw_base_locate(block, each->point);

            if (place >= 0 && gw_base_length(block, true) > 0)
                each->value = gw_base_get(each->point.kind, block->data, place);
        }
    }
}

/* One request for all the points that can share it. A mask of 0 stands for all twelve octets. */
static GwBaseMessage gather(const GArray *points, GwBasePoint first)
{
    GwBaseMessage request = gw_base_request_for(first);

    GW_EACH (const GwPointValue, each, points) {
        GwBaseMessage own = gw_base_request_for(each->point);

        if (own.op == request.op && own.page == request.page)
            request.mask = request.mask && own.mask ? request.mask | own.mask : 0;
    }
    return request;
}

bool gw_rt_points_read(GwClient *client, GArray *points, GError **error)
{
    bool chained = false;

    GW_EACH (GwPointValue, each, points)
        each->value = NAN;
    GW_EACH (const GwPointValue, each, points) {
        bool command = each->point.kind == GW_POINT_COMMAND;
        GwBaseMessage request =
            gather(points, command ? (GwBasePoint){GW_POINT_ANALOG, 1} : each->point);

        if (!isnan(each->value) || (command && chained))
            continue;
        if (!gw_exchange_base(client, &request, error))
            return false;
        chained |= request.op == GW_BASE_ANALOGS;
        take_values(&client->chain, points);
    }
    return true;
}

static GArray *points_of(const GwBaseMessage *block)
{
    GArray *points = gw_array_new(GwPointValue);

    for (GwBasePoint point = {gw_base_kind(block->op), 1};
         point.number <= gw_point_count(point.kind); point.number++) {
        if (gw_base_locate(block, point) >= 0)
            gw_array_add(points, &(GwPointValue){point, NAN});
    }
    return points;
}

static const GwPointValue *find_point(const GArray *points, GwBasePoint point)
{
    GW_EACH (const GwPointValue, each, points) {
        if (each->point.kind == point.kind && each->point.number == point.number)
            return each;
    }
    return NULL;
}

static bool fill_data(GwClient *client, const GwBaseMessage *request, const GArray *given,
                      uint8_t *data, GError **error)
{
    g_autoptr(GArray) all = points_of(request);
    bool asked = false;

    GW_EACH (const GwPointValue, each, all) {
        const GwPointValue *own = find_point(given, each->point);
        g_autofree char *name = gw_point_name(each->point);

        if (!own && !asked && !(asked = gw_rt_points_read(client, all, error)))
            return false;
        if (!own && isnan(each->value))
            return gw_fail(
                error,
                _("commands are sent by octets, and the station does not tell %s; give it too"),
                name);
        gw_base_put(each->point.kind, data, gw_base_locate(request, each->point),
                    (own ? own : each)->value);
    }
    return true;
}

static bool write_message(GwClient *client, GwBaseMessage request, const GArray *given,
                          GError **error)
{
    uint8_t data[GW_BASE_COUNT_MAX] = {0};

    request.op += request.op != GW_BASE_SET_COMMANDS;
    request.data = data;
    if (!fill_data(client, &request, given, data, error) ||
        !gw_exchange_base(client, &request, error))
        return false;
    return memcmp(client->chain.blocks[client->chain.count - 1].data, data,
                  gw_base_length(&request, true)) == 0 ||
           gw_fail(error, _("the station reads back other bytes than were sent"));
}

bool gw_rt_points_write(GwClient *client, const GArray *points, GError **error)
{
    g_autoptr(GHashTable) sent = g_hash_table_new(NULL, NULL);
    g_autoptr(GString) written = g_string_new(NULL);

    GW_EACH (const GwPointValue, each, points) {
        GwBaseMessage request = gather(points, each->point);
        g_autofree char *name = gw_point_name(each->point);

        if (g_hash_table_add(sent, GUINT_TO_POINTER(request.op << 8 | request.page)) &&
            !write_message(client, request, points, error)) {
            g_prefix_error(error,
                           written->len ? _("%s failed, after%s had been written: ") : "%s: ", name,
                           written->str);
            return false;
        }
        g_string_append_printf(written, " %s", name);
    }
    return true;
}

bool gw_counters_reset(GwClient *client, const GArray *points, GError **error)
{
    GW_EACH (const GwPointValue, each, points) {
        if (each->point.kind != GW_POINT_COUNTER)
            return gw_fail(error, _("only counters (C) can be reset"));
    }

    GwBaseMessage request = gather(points, g_array_index(points, GwPointValue, 0).point);
    g_autoptr(GArray) all = points_of(&request);

    GW_EACH (const GwPointValue, each, all) {
        if (!find_point(points, each->point))
            return gw_fail(error,
                           _("counters are reset by octets, which would take C%u too; name whole "
                             "octets, such as C1-8"),
                           each->point.number);
    }
    request.mask |= GW_BASE_RESET;
    return gw_exchange_base(client, &request, error);
}

char *gw_rt_ask_modem(GwClient *client, unsigned channel, const char *command, GError **error)
{
    g_autofree char *line = g_strconcat(command, "\r", NULL);
    const GwBaseMessage request = {GW_BASE_MODEM, .page = (uint8_t)channel, (uint8_t)strlen(line),
                                   .data = (const uint8_t *)line};

    if (gw_at_command_flaw(command) || strlen(line) > GW_BASE_COUNT_MAX) {
        gw_fail(error, _("'%s' is not one modem command, such as ATX3"), command);
        return NULL;
    }
    if (!gw_exchange_base(client, &request, error))
        return NULL;

    const GwBaseMessage *reply = &client->chain.blocks[client->chain.count - 1];

    return gw_variable_format(&(GwVariable){.size = reply->count, .is_text = true}, reply->data);
}

char *gw_report_describe(const GwBaseChain *chain)
{
    GString *text = g_string_new(chain->blocks[0].op == GW_BASE_REPORT ? "H:" : "X:");

    for (const GwBaseMessage *block = chain->blocks; block < chain->blocks + chain->count;
         block++) {
        g_autoptr(GArray) points = points_of(block);

        take_values(chain, points);
        GW_EACH (const GwPointValue, each, points) {
            g_autofree char *name = gw_point_name(each->point);
            g_autofree char *value = gw_point_format(each);
            bool is_bit = each->point.kind <= GW_POINT_COMMAND;

            if (!is_bit || each->value == 1)
                g_string_append_printf(text, is_bit ? " %s" : " %s=%s", name, value);
        }
    }
    return g_string_free(text, FALSE);
}
