/* What the file driver makes of a sensor's text. The CRCs were computed apart from the driver. */
#include "runtime/drivers/file/reading.h"

#include <glib.h>

#define W1(bytes, crc, value) bytes " " crc " : crc=" crc " YES\n" bytes " " crc " t=" value "\n"

static void test_readings(void)
{
    static const struct {
        const char *text;
        double number;
    } cases[] = {
        {" -12.5 \n", -12.5},
        {W1("72 01 4b 46 7f ff 0e 10", "57", "23125"), 23125},
        {W1("50 05 4b 46 7f ff 10 10", "bd", "85000"), 85000},
        {W1("00 00 4b 46 7f ff 10 10", "69", "0"), 0},
        /* A DS18S20's power-on bytes, which from a DS18B20 are an ordinary temperature. */
        {W1("aa 00 4b 46 7f ff 0c 10", "5e", "10625"), 10625},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        double number = -1;

        g_assert_null(gw_reading_parse(cases[i].text, &number));
        g_assert_cmpfloat(number, ==, cases[i].number);
    }
}

static void test_faults(void)
{
    static const char *const cases[][2] = {
        {W1("00 00 00 00 00 00 00 00", "00", "0"), "held low"},
        {W1("50 05 4b 46 7f ff 0c 10", "1c", "85000"), "since it was powered"},
        {W1("aa 00 4b 46 ff ff 0c 10", "87", "85000"), "since it was powered"},
        {W1("ff 07 4b 46 7f ff 01 10", "2f", "127937"), "measurement failed"},
        {W1("ff ff ff ff ff ff ff ff", "ff", "-62"), "checksum"},
        {W1("72 01 4b 46 7f ff 0e 10", "58", "23125"), "checksum"},
        {"72 01 4b 46 7f ff 0e 10 57 : crc=57 YES\n00 00 00 00 00 00 00 00 00 t=0\n", "held low"},
        {W1("72 01 4b 46 7f ff 0e 10", "57", ""), "no number"},
        {"", "no number"},
        {"nan\n", "no number"},
        {"12 13\n", "no number"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *problem = gw_reading_parse(cases[i][0], &(double){0});

        g_assert_nonnull(problem);
        g_assert_nonnull(strstr(problem, cases[i][1]));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reading/good", test_readings);
    g_test_add_func("/reading/faults", test_faults);
    return g_test_run();
}
