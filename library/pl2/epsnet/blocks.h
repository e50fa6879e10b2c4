/* What the blocks of the Epsnet and PROMOS ports have in common. */
#pragma once

#include "library/common/epsnet/link.h"

/* The first parameters of a block that has a link. */
enum { LINK_PERIOD, LINK_STATION, LINK_AREA, LINK_OFFSET, LINK_LENGTH, LINK_PARAMETERS };

#define BYTE_PIN(item, name, ...) GW_PIN(item, name, GW_INT, __VA_ARGS__, .format = GW_FORMAT_BYTE)
#define INT_PIN(item, name, ...) GW_PIN(item, name, GW_INT, __VA_ARGS__, .format = GW_FORMAT_INT)

#define PORT_DECIDES .help = GW_MSG("Not used: the options of gwstation's port decide.")

#define LINK_PINS(least, most, ...)                                                                \
    GW_PIN(20, "perioda", GW_INT, GW_MSG("Time between exchanges"), .unit = "ms", .initial = 500,  \
           .min = 10, .max = 3600000),                                                             \
        BYTE_PIN(21, "adresa", GW_MSG("Address of the other device"), .initial = 2,                \
                 .max = GW_EPSNET_LAST_ADDRESS),                                                   \
        BYTE_PIN(22, "blok", GW_MSG("Number of the data block"), .initial = 2),                    \
        INT_PIN(23, "offset", GW_MSG("Offset in the data block"), .unit = "B", .max = INT16_MAX),  \
        BYTE_PIN(24, "delka", GW_MSG("Length of the data"), .unit = "B", .initial = (most),        \
                 .min = (least), .max = (most), __VA_ARGS__)

#define RX_ERROR_PIN(flags_)                                                                       \
    GW_PIN(19, "pbrxerror", GW_BOOL, GW_MSG("The values are not current"), .flags = (flags_))
#define TX_ERROR_PIN GW_PIN(19, "pbtxerror", GW_BOOL, GW_MSG("The values are not getting through"))

/* The order that the parameters give. With `reals`, its length is cut to whole values. */
GwEpsnetOrder gw_epsnet_order(const GwBlock *b, GwEpsnetService service, bool reals);

/* Leaves the order for the driver, and sets the error output. */
GwEpsnetLink *gw_epsnet_place(const GwBlock *b, const GwEpsnetOrder *order, bool reals,
                              unsigned error_slot);

/* Whole steps, for a block whose `count` pins are reals and are followed by the error output. */
void gw_epsnet_read_reals(const GwBlock *b, const GwEpsnetOrder *order, unsigned count);
void gw_epsnet_write_reals(const GwBlock *b, unsigned count);
