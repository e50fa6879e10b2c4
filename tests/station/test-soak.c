/* A thousand online changes on a line that drops and corrupts bytes, under continuous polling. */
#include "rig.h"

#include <malloc.h>

enum { CHANGES = 1000, VARIANTS = 7, ONE_BYTE_IN = 400 };

static struct {
    GRand *random;
    uint64_t origin_us;
    double setpoint;
    unsigned polls, failures, harmed;
} soak;

/* A supervisor on the other line reads the slope between any two frames. */
static void supervise(Rig *rig)
{
    RigMeddler *meddler = rig->meddler;

    rig->meddler = NULL;
    rig_tell(rig, &rig->second_line, "E1 5C 01 51 71 97 01 05 ..");
    g_assert_nonnull(
        memmem(rig->second_heard->data, rig->second_heard->len, &(float){1.25F}, sizeof(float)));
    g_byte_array_set_size(rig->second_heard, 0);
    rig->meddler = meddler;
    soak.polls++;
}

/* Some pairs of flips cancel in the frame's XOR, so that only the message's own check is left. */
static void harm(Rig *rig, bool to_station, GByteArray *frame)
{
    if (to_station)
        supervise(rig);
    for (unsigned i = 0; i < frame->len; i++) {
        if (g_rand_int_range(soak.random, 0, ONE_BYTE_IN) > 0)
            continue;

        guint8 flip = (guint8)g_rand_int_range(soak.random, 1, 256);

        soak.harmed++;
        frame->data[i] ^= flip;
        if (flip % 3 == 0)
            g_byte_array_remove_index(frame, i);
        else if (flip % 3 == 1)
            frame->data[frame->len - 1] ^= flip;
    }
}

static unsigned scans_due(const Rig *rig)
{
    return (unsigned)((rig->now_us - soak.origin_us) / 10000 + 1);
}

/* What is read may be a little old, but is never wrong. */
static void poll_station(void *data, double fraction)
{
    Rig *rig = data;
    GwSample samples[] = {{{SCANS, GW_INT}}, {{SETPOINT, GW_REAL}}};
    unsigned before = scans_due(rig);

    if (!gw_client_read(rig->client, rig_program(rig), samples, G_N_ELEMENTS(samples), NULL))
        return;
    soak.polls++;
    g_assert_cmpuint(samples[0].value.cell.u, >=, before);
    g_assert_cmpuint(samples[0].value.cell.u, <=, scans_due(rig));
    g_assert_cmpfloat(samples[1].value.cell.r, ==, soak.setpoint);
}

static void tune(Rig *rig, double setpoint)
{
    bool acknowledged = rig_try(rig, GW_COMMAND_WRITE, SETPOINT, setpoint, NULL);

    if (acknowledged || rig_value(rig, SETPOINT) != soak.setpoint)
        soak.setpoint = setpoint;
    g_assert_cmpfloat(rig_value(rig, SETPOINT), ==, soak.setpoint);
}

static void change(Rig *rig, const Sample *sample)
{
    uint32_t before = rig_program(rig);

    if (rig_try_download(rig, sample, NULL)) {
        g_assert_cmphex(rig_program(rig), ==, sample->checksum);
        return;
    }
    soak.failures++;
    g_assert_true(rig_program(rig) == before || rig_program(rig) == sample->checksum);
    change(rig, sample);
}

static void test_soak(void)
{
    g_autoptr(GString) blocks = g_string_new(NULL);
    g_autoptr(GRand) random = soak.random = g_rand_new_with_seed(1);
    const Sample *variants[VARIANTS];
    size_t settled = 0;

    for (unsigned i = 0; i < VARIANTS; i++) {
        variants[i] = sample_plant("", blocks->str, 2);
        g_string_append_printf(blocks, "<block id='more%u' type='pl2.%s'/>", i,
                               i % 2 ? "Delay" : "Aplus");
    }

    g_autoptr(Rig) rig = rig_running(variants[0]);

    rig_set(rig, GW_COMMAND_WRITE, SLOPE, 1.25);
    rig_set(rig, GW_COMMAND_FORCE, OUTDOOR, 4);
    soak.origin_us = rig->station.pace.origin_us;
    soak.setpoint = rig_value(rig, SETPOINT);
    rig->client->hooks = (GwClientHooks){.progress = poll_station, .data = rig};
    rig->storage_us = 30000;
    rig->meddler = harm;
    for (unsigned i = 1; i <= CHANGES; i++) {
        tune(rig, i);
        change(rig, variants[i % VARIANTS]);
        rig_run(rig, 200);
        g_assert_cmpuint(rig_value(rig, SCANS), ==, scans_due(rig));
        g_assert_cmpfloat(rig_value(rig, FLOW), ==, 20 + 1.25 * (20 - 4));
        g_assert_cmpfloat(rig_value(rig, SETPOINT), ==, soak.setpoint);
        settled = i == CHANGES / 10 ? mallinfo2().uordblks : settled;
    }
    g_assert_cmpuint(mallinfo2().uordblks, <=, settled + 16384);
    g_assert_cmpuint(soak.harmed, >, CHANGES);
    g_assert_cmpuint(soak.polls, >, CHANGES);
    g_test_message("%u bytes harmed, %u polls, %u downloads repeated", soak.harmed, soak.polls,
                   soak.failures);
    rig_cycle_power(rig);
    g_assert_cmphex(rig_program(rig), ==, variants[CHANGES % VARIANTS]->checksum);
    g_assert_cmpfloat(rig_value(rig, SLOPE), ==, 1.25);
    g_assert_cmpfloat(rig_value(rig, SETPOINT), ==, soak.setpoint);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/soak/a-thousand-changes", test_soak);
    return g_test_run();
}
