#include "runtime/languages/saia/code.h"

const uint32_t gw_medium_counts[GW_MEDIUM_COUNT] = {
    [GW_MEDIUM_I] = GW_PCD_BITS,
    [GW_MEDIUM_O] = GW_PCD_BITS,
    [GW_MEDIUM_F] = GW_PCD_BITS,
    [GW_MEDIUM_T] = GW_PCD_COUNTERS,
    [GW_MEDIUM_C] = GW_PCD_COUNTERS,
    [GW_MEDIUM_R] = GW_PCD_REGISTERS,
    [GW_MEDIUM_K] = UINT16_MAX + 1,
    [GW_MEDIUM_TEXT] = 8000,
    [GW_MEDIUM_DB] = 8000,
    [GW_MEDIUM_PART] = GW_PART_COUNT << 8,
    [GW_MEDIUM_PARAMETER] = 129,
    [GW_MEDIUM_STEP] = GW_PCD_STEPS,
    [GW_MEDIUM_ANALOG] = GW_PCD_ANALOGS,
};

unsigned gw_part_positions(unsigned part)
{
    static const uint8_t positions[GW_PART_COUNT] = {32, 10, 8, 4, 2, 1};

    return part < GW_PART_COUNT ? positions[part] : 0;
}

#define INSTRUCTION(opcode, name, operands, indexed, function)                                     \
    [GW_IL_##name] = {#name, operands, indexed},

const GwInstruction gw_instructions[GW_IL_COUNT] = {[GW_IL_OPERAND] = {"", ""},
                                                    GW_INSTRUCTIONS(INSTRUCTION)};

#define OF(medium) (1U << GW_MEDIUM_##medium)
#define SETTABLE (OF(O) | OF(F))
#define BITS (OF(I) | SETTABLE)
#define COUNTERS (OF(T) | OF(C))
#define WORDS (COUNTERS | OF(R))

const GwOperandClass gw_operand_classes[] = {
    ['b'] = {BITS | COUNTERS},
    ['i'] = {BITS},
    ['o'] = {SETTABLE},
    ['d'] = {SETTABLE | COUNTERS},
    ['f'] = {OF(F)},
    ['v'] = {WORDS},
    ['r'] = {OF(R)},
    ['R'] = {OF(R)}, /* whose letter may be left out */
    ['e'] = {BITS | WORDS},
    ['g'] = {WORDS | OF(TEXT) | OF(DB)},
    ['x'] = {OF(TEXT)},
    ['m'] = {OF(PART)},
    ['A'] = {OF(ANALOG)},
    ['k'] = {OF(R) | OF(K), 0, UINT16_MAX},
    ['a'] = {BITS | WORDS | OF(K), 0, UINT16_MAX},
    ['w'] = {OF(K), 0, UINT16_MAX},
    ['j'] = {OF(K), -4096, 4096},
    ['p'] = {OF(K), -20, 18},
    ['B'] = {OF(K), 1, 32},
    ['D'] = {OF(K), 1, 10},
    ['N'] = {OF(K), 1, 128},
    ['C'] = {OF(K), 0, GW_PCD_COBS - 1},
    ['X'] = {OF(K), 0, 31},
    ['P'] = {OF(K), 0, 299},
    ['F'] = {OF(K), 0, 999},
    ['S'] = {OF(K), 0, GW_PCD_SBS - 1},
    ['T'] = {OF(K), 0, GW_PCD_STEPS - 1},
    ['s'] = {OF(K), 0, GW_PCD_SEMAPHORES - 1},
    ['M'] = {OF(K) | OF(F), 0, GW_PCD_BITS - 1},
    ['c'] = {OF(K), 0, 450},
    ['t'] = {OF(K), 1, 1000},
    ['1'] = {OF(K), 0, 1},
    ['2'] = {OF(K), 0, 2},
    ['3'] = {OF(K), 0, GW_PCD_CHANNELS - 1},
};

enum { ENTRY_WORDS = 3, DATA_HEAD = 2 };

uint32_t gw_pcd_entry_count(const GwPcdProgram *program)
{
    uint32_t count = gw_pcd_word(program, GW_PCD_ENTRIES);

    return count <= program->words / ENTRY_WORDS ? count : 0;
}

GwPcdEntry gw_pcd_entry(const GwPcdProgram *program, uint32_t index)
{
    uint32_t at = GW_PCD_HEAD + index * ENTRY_WORDS;
    GwPcdEntry entry = {gw_pcd_word(program, at), gw_pcd_word(program, at + 1),
                        gw_pcd_word(program, at + 2)};

    return entry.first <= entry.end && entry.end <= program->words ? entry
                                                                   : (GwPcdEntry){entry.key};
}

uint32_t gw_pcd_seek(const GwPcdProgram *program, uint32_t key)
{
    uint32_t low = 0;

    for (uint32_t high = gw_pcd_entry_count(program); low < high;) {
        uint32_t middle = (low + high) / 2;

        if (gw_pcd_entry(program, middle).key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool gw_pcd_find(const GwPcdProgram *program, unsigned kind, unsigned number, GwPcdEntry *entry)
{
    uint32_t index = gw_pcd_seek(program, gw_pcd_key(kind, number));

    *entry = gw_pcd_entry(program, index);
    return index < gw_pcd_entry_count(program) && entry->key == gw_pcd_key(kind, number);
}

GwReader gw_pcd_data(const GwPcdProgram *program, GwPcdEntry entry)
{
    uint32_t length = gw_pcd_word(program, entry.first + 1);

    if (entry.end - entry.first < DATA_HEAD ||
        length > (uint64_t)(entry.end - entry.first - DATA_HEAD) * 4)
        return gw_reader(program->bytes, 0);
    return gw_reader(program->bytes + (size_t)(entry.first + DATA_HEAD) * 4, length);
}
