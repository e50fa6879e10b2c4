/* MEM: retained tables of registers, shared by every instance. */
#include "library/autograf/autograf.h"

enum { CHANNELS = 8, ENTRIES = 512 };

enum { IN_KANAL, IN_IDX, IN_X, IN_BLK };
enum { OUT_Y };

typedef struct Tables {
    int16_t entry[CHANNELS][ENTRIES];
} Tables;

static const GwArea area = {GW_AREA_AUTOGRAF_MEM, sizeof(Tables)};

static void mem(const GwBlock *b)
{
    Tables *tables = b->area;
    int32_t channel = gw_in_register(b, IN_KANAL);
    int32_t index = gw_in_register(b, IN_IDX);

    /* The nearest entry belongs to something else, so a wrong address touches none. */
    if (channel < 0 || channel >= CHANNELS || index < 0 || index >= ENTRIES) {
        gw_fault(b, GW_FAULT_RANGE);
        gw_out_register(b, OUT_Y, 0);
        return;
    }
    if (!gw_in_bool(b, IN_BLK))
        tables->entry[channel][index] = (int16_t)gw_in_register(b, IN_X);
    gw_out_register(b, OUT_Y, tables->entry[channel][index]);
}
GW_RUN(mem)

static const GwPin inputs[] = {
    GW_REGISTER(3, "KANAL", GW_MSG("Table"), .max = CHANNELS - 1),
    GW_REGISTER(4, "IDX", GW_MSG("Entry"), .max = ENTRIES - 1),
    GW_REGISTER(5, "X", GW_MSG("Value to store"), .flags = GW_PIN_REQUIRED),
    GW_FLAG(6, "BLK", GW_MSG("Read only"), .initial = 1),
};

static const GwPin outputs[] = {
    GW_REGISTER(7, "Y", GW_MSG("Stored value")),
};

const GwBlockType gw_autograf_mem = {
    .name = "autograf.MEM",
    .title = GW_MSG("Table memory"),
    .help =
        GW_MSG("All MEM blocks share eight tables of 512 values, which survive a restart. Y is "
               "entry IDX (0 to 511) of table KANAL (0 to 7). In every scan with BLK at 0, X is "
               "stored there first. An open BLK is 1, so that a new block overwrites nothing.\n\n"
               "With an address out of range nothing is stored and Y is 0, with a fault."),
    .object = 330,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .area = &area,
    .run = mem_run,
};
