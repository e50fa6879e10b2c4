/* Projects for the station's tests and benchmark, and the addresses of their items. */
#pragma once

#include "editor/compiler/program.h"

typedef struct Sample {
    GBytes *source, *image;
    uint32_t checksum;
} Sample;

/* Compiled once, and kept for good. */
const Sample *sample_of(const char *source);

/* A loop 1 that counts its scans and lags a noise, and a heating curve as the manual's capture has
 * it. `head` and `sheet` add elements to the project and to the sheet of loop 1. */
const Sample *sample_plant(const char *head, const char *sheet, int slope);

#define SLOPE ((GwAddress){151, 1, 5})
#define OFFSET ((GwAddress){151, 1, 6}) /* marked writable */
#define CURVE_TEXT ((GwAddress){151, 1, 11})
#define OUTDOOR ((GwAddress){256, 1, 3})
#define FLOW ((GwAddress){256, 2, 3})     /* 15 while stopped */
#define SCANS ((GwAddress){256, 3, 3})    /* retained */
#define SETPOINT ((GwAddress){256, 4, 3}) /* retained */
#define LAGGED ((GwAddress){256, 5, 3})

/* Sheets of 25 mixed blocks with places, instance numbers and settings, as the editor saves them.
 * `insert_at` puts one more block into the chain before that block; -1 does not. */
const Sample *sample_large(int blocks, int insert_at);
