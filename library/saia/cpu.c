/* saia.PCD: holds the state of the listings, which have steps of their own. */
#include "library/library.h"
#include "library/saia/state.h"

#define PORT(channel)                                                                              \
    GW_PIN(8 + (channel), "port" #channel, GW_INT, GW_MSG("The station's port for this channel"),  \
           .initial = (channel) + 1, .min = 1, .max = UINT8_MAX)

static const GwPin parameter_pins[] = {PORT(0), PORT(1), PORT(2), PORT(3)};

static const GwPin output_pins[] = {
    [GW_PCD_EXCEPTION] = GW_PIN(3, "exception", GW_INT, GW_MSG("The latest XOB for a fault, or 0")),
    [GW_PCD_LINE] =
        GW_PIN(4, "line", GW_INT, GW_MSG("Where that was raised, in the assembled program")),
    [GW_PCD_HALTED] = GW_PIN(5, "halted", GW_BOOL, GW_MSG("HALT has stopped the listings")),
    [GW_PCD_DISPLAY] = GW_PIN(6, "display", GW_INT, GW_MSG("What DSP showed last")),
};

static const GwArea memory = {GW_AREA_PCD, sizeof(GwPcdMemory)};

const GwBlockType gw_saia_pcd = {
    .name = "saia.PCD",
    .object = GW_OBJECT_PCD,
    .category = GW_CATEGORY_PROGRAM,
    .basis = GW_BASIS_NATIVE,
    .title = GW_MSG("The CPU of the listings"),
    .help = GW_MSG("A project with listings has one of these, called pcd. Place it yourself to "
                   "wire an alarm to its "
                   "outputs, or to choose the ports of the serial channels. An exception that has "
                   "no XOB is a fault of this block."),
    .parameters = GW_PINS(parameter_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwPcdState),
    .area = &memory,
    .run = gw_run_nothing,
};

#define BLOCKS(X) X(gw_saia_pcd)

const GwFamily gw_family_saia = {"saia", GW_MSG("SAIA PCD")};

GW_BLOCK_GROUP(saia, saia, NULL, BLOCKS);
