#include "protocols/mbus/quantity.h"

#include <string.h>

static const GwMbusUnit none = {"", 1};
static const GwMbusUnit watt_hour = {"Wh", 1};
static const GwMbusUnit joule = {"J", 1.0 / 3600};
static const GwMbusUnit watt = {"W", 1};
static const GwMbusUnit joule_an_hour = {"J/h", 1.0 / 3600};
static const GwMbusUnit m3 = {"m^3", 1};
static const GwMbusUnit cubic_foot = {"ft^3", 0.028316846592};
static const GwMbusUnit gallon = {"US gal", 0.003785411784};
static const GwMbusUnit m3_an_hour = {"m^3/h", 1};
static const GwMbusUnit m3_a_minute = {"m^3/min", 60};
static const GwMbusUnit m3_a_second = {"m^3/s", 3600};
static const GwMbusUnit gallon_a_minute = {"US gal/min", 0.003785411784 * 60};
static const GwMbusUnit gallon_an_hour = {"US gal/h", 0.003785411784};
static const GwMbusUnit kilogram = {"kg", 1};
static const GwMbusUnit kg_an_hour = {"kg/h", 1};
static const GwMbusUnit celsius = {"°C", 1};
static const GwMbusUnit kelvin = {"K", 1};
static const GwMbusUnit fahrenheit = {"°F", 5.0 / 9, 32};
static const GwMbusUnit fahrenheit_apart = {"°F", 5.0 / 9};
static const GwMbusUnit bar = {"bar", 1};
static const GwMbusUnit second = {"s", 1};
static const GwMbusUnit volt = {"V", 1};
static const GwMbusUnit ampere = {"A", 1};
static const GwMbusUnit percent = {"%", 1};
static const GwMbusUnit allocator = {"Units for H.C.A.", 1};

/* From each code to the next the scale rises tenfold, or for a duration by one of time_steps. */
typedef struct Row {
    unsigned first, last;
    const char *name;
    GwMbusNature nature;
    const GwMbusUnit *unit;
    int scale; /* of the first code: a power of ten, or an index of time_steps */
} Row;

enum { SECONDS = 0, MINUTES = 1, HOURS = 2, DAYS = 3 };
/* Months and years are the Gregorian calendar's mean ones. */
static const uint32_t time_steps[] = {1, 60, 3600, 86400, 2629746, 31556952};

enum { FB = GW_MBUS_TABLE_FB, FD = GW_MBUS_TABLE_FD, FIXED = GW_MBUS_TABLE_FIXED };

#define CODE(code, name)                                                                           \
    {                                                                                              \
        code, code, name, GW_MBUS_CODE, &none                                                      \
    }
#define INSTANT(code, name)                                                                        \
    {                                                                                              \
        code, code, name, GW_MBUS_INSTANT, &none                                                   \
    }
#define COUNT(code, name)                                                                          \
    {                                                                                              \
        code, code, name, GW_MBUS_COUNTER, &none                                                   \
    }
#define COUNTER(first, last, name, unit, scale)                                                    \
    {                                                                                              \
        first, last, name, GW_MBUS_COUNTER, &(unit), scale                                         \
    }
#define MEASURE(first, last, name, unit, scale)                                                    \
    {                                                                                              \
        first, last, name, GW_MBUS_MEASURE, &(unit), scale                                         \
    }
#define DURATION(first, last, name, step)                                                          \
    {                                                                                              \
        first, last, name, GW_MBUS_DURATION, &second, step                                         \
    }

static const Row rows[] = {
    COUNTER(0x00, 0x07, "Energy", watt_hour, -3),
    COUNTER(0x08, 0x0F, "Energy", joule, 0),
    COUNTER(0x10, 0x17, "Volume", m3, -6),
    COUNTER(0x18, 0x1F, "Mass", kilogram, -3),
    DURATION(0x20, 0x23, "On time", SECONDS),
    DURATION(0x24, 0x27, "Operating time", SECONDS),
    MEASURE(0x28, 0x2F, "Power", watt, -3),
    MEASURE(0x30, 0x37, "Power", joule_an_hour, 0),
    MEASURE(0x38, 0x3F, "Volume flow", m3_an_hour, -6),
    MEASURE(0x40, 0x47, "Volume flow", m3_a_minute, -7),
    MEASURE(0x48, 0x4F, "Volume flow", m3_a_second, -9),
    MEASURE(0x50, 0x57, "Mass flow", kg_an_hour, -3),
    MEASURE(0x58, 0x5B, "Flow temperature", celsius, -3),
    MEASURE(0x5C, 0x5F, "Return temperature", celsius, -3),
    MEASURE(0x60, 0x63, "Temperature difference", kelvin, -3),
    MEASURE(0x64, 0x67, "External temperature", celsius, -3),
    MEASURE(0x68, 0x6B, "Pressure", bar, -3),
    INSTANT(0x6C, "Time point (date)"),
    INSTANT(0x6D, "Time point (date & time)"),
    COUNTER(0x6E, 0x6E, "H.C.A.", allocator, 0),
    DURATION(0x70, 0x73, "Averaging Duration", SECONDS),
    DURATION(0x74, 0x77, "Actuality Duration", SECONDS),
    CODE(0x78, "Fabrication No"),
    CODE(0x79, "(Enhanced) Identification"),
    CODE(0x7A, "Bus Address"),
    CODE(GW_MBUS_VIF_TEXT, "Plain text"),
    CODE(GW_MBUS_VIF_MAKER, "Manufacturer specific"),

    COUNTER(FB + 0x00, FB + 0x01, "Energy", watt_hour, 5),
    COUNTER(FB + 0x08, FB + 0x09, "Energy", joule, 8),
    COUNTER(FB + 0x10, FB + 0x11, "Volume", m3, 2),
    COUNTER(FB + 0x18, FB + 0x19, "Mass", kilogram, 5),
    MEASURE(FB + 0x1A, FB + 0x1B, "Relative humidity", percent, -1),
    COUNTER(FB + 0x21, FB + 0x21, "Volume", cubic_foot, -1),
    COUNTER(FB + 0x22, FB + 0x23, "Volume", gallon, -1),
    MEASURE(FB + 0x24, FB + 0x24, "Volume flow", gallon_a_minute, -3),
    MEASURE(FB + 0x25, FB + 0x25, "Volume flow", gallon_a_minute, 0),
    MEASURE(FB + 0x26, FB + 0x26, "Volume flow", gallon_an_hour, 0),
    MEASURE(FB + 0x28, FB + 0x29, "Power", watt, 5),
    MEASURE(FB + 0x30, FB + 0x31, "Power", joule_an_hour, 8),
    MEASURE(FB + 0x58, FB + 0x5B, "Flow temperature", fahrenheit, -3),
    MEASURE(FB + 0x5C, FB + 0x5F, "Return temperature", fahrenheit, -3),
    MEASURE(FB + 0x60, FB + 0x63, "Temperature difference", fahrenheit_apart, -3),
    MEASURE(FB + 0x64, FB + 0x67, "External temperature", fahrenheit, -3),
    MEASURE(FB + 0x70, FB + 0x73, "Temperature limit", fahrenheit, -3),
    MEASURE(FB + 0x74, FB + 0x77, "Temperature limit", celsius, -3),
    MEASURE(FB + 0x78, FB + 0x7F, "Cumulated maximum power", watt, -3),

    MEASURE(FD + 0x00, FD + 0x03, "Credit", none, -3),
    MEASURE(FD + 0x04, FD + 0x07, "Debit", none, -3),
    CODE(FD + 0x08, "Access number"),
    CODE(FD + 0x09, "Medium"),
    CODE(FD + 0x0A, "Manufacturer"),
    CODE(FD + 0x0B, "Parameter set identification"),
    CODE(FD + 0x0C, "Model / Version"),
    CODE(FD + 0x0D, "Hardware version"),
    CODE(FD + 0x0E, "Firmware version"),
    CODE(FD + 0x0F, "Software version"),
    CODE(FD + 0x10, "Customer location"),
    CODE(FD + 0x11, "Customer"),
    CODE(FD + 0x16, "Password"),
    CODE(FD + 0x17, "Error flags"),
    CODE(FD + 0x18, "Error mask"),
    CODE(FD + 0x1A, "Digital Output"),
    CODE(FD + 0x1B, "Digital Input"),
    CODE(FD + 0x1C, "Baud rate"),
    CODE(FD + 0x1D, "Response delay"),
    CODE(FD + 0x1E, "Retry"),
    CODE(FD + 0x20, "First storage number"),
    CODE(FD + 0x21, "Last storage number"),
    CODE(FD + 0x22, "Size of storage block"),
    DURATION(FD + 0x24, FD + 0x29, "Storage interval", SECONDS),
    DURATION(FD + 0x2C, FD + 0x2F, "Duration since last readout", SECONDS),
    INSTANT(FD + 0x30, "Start of tariff"),
    DURATION(FD + 0x31, FD + 0x33, "Duration of tariff", MINUTES),
    DURATION(FD + 0x34, FD + 0x39, "Period of tariff", SECONDS),
    COUNT(FD + 0x3A, "Dimensionless"),
    MEASURE(FD + 0x40, FD + 0x4F, "Voltage", volt, -9),
    MEASURE(FD + 0x50, FD + 0x5F, "Current", ampere, -12),
    CODE(FD + 0x60, "Reset counter"),
    COUNT(FD + 0x61, "Cumulation counter"),
    CODE(FD + 0x62, "Control signal"),
    CODE(FD + 0x63, "Day of week"),
    CODE(FD + 0x64, "Week number"),
    CODE(FD + 0x65, "Time point of day change"),
    CODE(FD + 0x66, "State of parameter activation"),
    CODE(FD + 0x67, "Special supplier information"),
    DURATION(FD + 0x68, FD + 0x6B, "Duration since last cumulation", HOURS),
    DURATION(FD + 0x6C, FD + 0x6F, "Operating time battery", HOURS),
    INSTANT(FD + 0x70, "Date and time of battery change"),
    DURATION(FD + 0x74, FD + 0x74, "Remaining battery life", DAYS),

    COUNTER(FIXED + 0x02, FIXED + 0x0A, "Energy", watt_hour, 0),
    COUNTER(FIXED + 0x0B, FIXED + 0x13, "Energy", joule, 3),
    MEASURE(FIXED + 0x14, FIXED + 0x1C, "Power", watt, 0),
    MEASURE(FIXED + 0x1D, FIXED + 0x25, "Power", joule_an_hour, 3),
    COUNTER(FIXED + 0x26, FIXED + 0x2E, "Volume", m3, -6),
    MEASURE(FIXED + 0x2F, FIXED + 0x37, "Volume flow", m3_an_hour, -6),
    MEASURE(FIXED + 0x38, FIXED + 0x38, "Temperature", celsius, -3),
    COUNTER(FIXED + 0x39, FIXED + 0x39, "H.C.A.", allocator, 0),
    COUNT(FIXED + 0x3F, "Dimensionless"),
};

GwMbusQuantity gw_mbus_quantity(unsigned code)
{
    for (const Row *row = rows; row < rows + sizeof rows / sizeof *rows; row++) {
        if (code < row->first || code > row->last)
            continue;

        int scale = row->scale + (int)(code - row->first);
        if (row->nature == GW_MBUS_DURATION)
            return (GwMbusQuantity){row->name,         row->unit, row->nature, 0,
                                    time_steps[scale], code,      true};
        return (GwMbusQuantity){row->name, row->unit, row->nature, scale, 1, code, true};
    }
    return (GwMbusQuantity){"Reserved", &none, GW_MBUS_CODE, 0, 1, code, false};
}

bool gw_mbus_quantity_equal(const GwMbusQuantity *a, const GwMbusQuantity *b)
{
    return a->known ? strcmp(a->name, b->name) == 0 : a->code == b->code;
}

/* Dividing rounds once, where multiplying by 0.1 would round twice. */
double gw_mbus_quantity_scale(const GwMbusQuantity *quantity, double number)
{
    double power = 1;

    for (int i = 0; i < quantity->exponent || i < -quantity->exponent; i++)
        power *= 10;
    number *= quantity->multiplier;
    return quantity->exponent < 0 ? number / power : number * power;
}
