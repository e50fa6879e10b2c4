/* How many elements of each kind a PCD has, and how its state names one. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    GW_PCD_BITS = 8192,
    GW_PCD_COUNTERS = 1600,
    GW_PCD_REGISTERS = 4096,
    GW_PCD_STEPS = 2000,
    GW_PCD_ANALOGS = 128
};
enum { GW_PCD_COBS = 16, GW_PCD_SBS = 32, GW_PCD_CHANNELS = 4, GW_PCD_SEMAPHORES = 100 };

/* One line of a program: an instruction with its first operand, or a further operand. */
typedef struct GwCode {
    uint8_t opcode; /* GwIl */
    bool indexed;
    uint8_t condition;
    uint8_t medium;
    uint16_t number;
} GwCode;
