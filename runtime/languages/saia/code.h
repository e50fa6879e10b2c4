/* An assembled SAIA program, as the assembler writes it and the machine reads it;
 * docs/internals/image.md. */
#pragma once

#include "protocols/sbus/message.h"

/* What an operand is, besides the elements of GwElementMedium. The numbers never change. */
enum {
    GW_MEDIUM_K = GW_SBUS_MEDIA, /* any number */
    GW_MEDIUM_TEXT,
    GW_MEDIUM_DB,
    GW_MEDIUM_PART,      /* of a register, for MOV: a GwPart, shifted by 8, and a position */
    GW_MEDIUM_PARAMETER, /* of the FB, from 1 */
    GW_MEDIUM_STEP,      /* whether it is active */
    GW_MEDIUM_ANALOG,    /* a channel, by the order in which the program names them */
    GW_MEDIUM_COUNT,
};

/* How many there are of each. */
extern const uint32_t gw_medium_counts[GW_MEDIUM_COUNT];

enum {
    GW_PCD_BITS = 8192,
    GW_PCD_COUNTERS = 1600,
    GW_PCD_REGISTERS = 4096,
    GW_PCD_STEPS = 2000,
    GW_PCD_ANALOGS = 128
};
enum { GW_PCD_COBS = 16, GW_PCD_SBS = 32, GW_PCD_CHANNELS = 4, GW_PCD_SEMAPHORES = 100 };

/* The letters of the parts, in order. */
#define GW_PART_LETTERS "QDNBWL"
typedef enum GwPart {
    GW_PART_BIT,
    GW_PART_DIGIT,
    GW_PART_NIBBLE,
    GW_PART_BYTE,
    GW_PART_WORD,
    GW_PART_LONG,
    GW_PART_COUNT
} GwPart;

/* How many of them a register has; 0 for a number that is no part. */
unsigned gw_part_positions(unsigned part);

/* The letters of the conditions, from 1; 0 is "always". Only ACC has C. */
#define GW_CONDITION_LETTERS "HLPNZEC"

/* The name, the operands, a bit for each of them that the form with X indexes, and the function.
 * An opcode is a position in this list, from 1, so it only grows at its end. Each operand is a
 * letter of gw_operand_classes, and a '?' before them is a condition. */
/* clang-format off */
#define GW_INSTRUCTIONS(X)                                             \
    X(STH, "b", 1, start)               X(STL, "b", 1, start)          \
    X(ANH, "b", 1, and)                 X(ANL, "b", 1, and)            \
    X(ORH, "b", 1, or)                  X(ORL, "b", 1, or)             \
    X(XOR, "b", 1, xor)                 X(ACC, "!", 0, acc)            \
    X(DYN, "f", 1, dyn)                 X(OUT, "o", 1, out)            \
    X(SET, "o", 1, change)              X(RES, "o", 1, change)         \
    X(COM, "o", 1, change)              X(SETD, "oL", 1, delay)        \
    X(RESD, "oL", 1, delay)             X(STHS, "b", 1, start)         \
    X(OUTS, "i", 1, out)                X(LD, "vL", 1, load)           \
    X(LDL, "vw", 1, load)               X(LDH, "vw", 1, load)          \
    X(DSP, "a", 0, display)             X(INC, "v", 1, count)          \
    X(DEC, "v", 1, count)               X(SEI, "k", 0, set_index)      \
    X(INI, "k", 0, step_index)          X(DEI, "k", 0, step_index)     \
    X(STI, "r", 0, store_index)         X(RSI, "r", 0, set_index)      \
    X(MOV, "vmrm", 5, move)             X(COPY, "vv", 3, copy)         \
    X(GET, "gv", 1, copy)               X(PUT, "vg", 2, copy)          \
    X(BITI, "Bbr", 4, bits_in)          X(BITIR, "Bbr", 4, bits_in)    \
    X(BITO, "Brd", 2, bits_out)         X(BITOR, "Brd", 2, bits_out)   \
    X(DIGI, "Dir", 4, digits_in)        X(DIGIR, "Dir", 4, digits_in)  \
    X(DIGO, "Dro", 2, digits_out)       X(DIGOR, "Dro", 2, digits_out) \
    X(AND, "rrr", 5, logic)             X(OR, "rrr", 5, logic)         \
    X(EXOR, "rrr", 5, logic)            X(NOT, "rr", 3, logic)         \
    X(SHIU, "rr", 0, shift_block)       X(SHID, "rr", 0, shift_block)  \
    X(ROTU, "rr", 0, shift_block)       X(ROTD, "rr", 0, shift_block)  \
    X(SHIL, "rB", 1, shift)             X(SHIR, "rB", 1, shift)        \
    X(ROTL, "rB", 1, shift)             X(ROTR, "rB", 1, shift)        \
    X(ADD, "kkr", 0, sum)               X(SUB, "kkr", 0, sum)          \
    X(MUL, "kkr", 0, sum)               X(DIV, "kkrr", 0, divide)      \
    X(SQR, "kr", 0, root)               X(CMP, "kk", 1, compare)       \
    X(IFP, "rp", 1, to_real)            X(FPI, "rp", 1, to_whole)      \
    X(FADD, "rrr", 0, real)             X(FSUB, "rrr", 0, real)        \
    X(FMUL, "rrr", 0, real)             X(FDIV, "rrr", 0, real)        \
    X(FSQR, "rr", 0, real)              X(FSIN, "rr", 3, real)         \
    X(FCOS, "rr", 3, real)              X(FATAN, "rr", 3, real)        \
    X(FEXP, "rr", 3, real)              X(FLN, "rr", 3, real)          \
    X(FABS, "rr", 3, real)              X(FCMP, "rr", 1, compare)      \
    X(COB, "CL", 0, nothing)            X(XOB, "X", 0, nothing)        \
    X(PB, "P", 0, nothing)              X(FB, "F", 0, nothing)         \
    X(SB, "S", 0, nothing)              X(ST, "T>", 0, nothing)        \
    X(TR, "T>", 0, nothing)             X(IST, "T>", 0, nothing)       \
    X(ECOB, "", 0, leave)               X(EXOB, "", 0, leave)          \
    X(EPB, "", 0, leave)                X(EFB, "", 0, leave)           \
    X(ESB, "", 0, leave)                X(EST, "", 0, leave)           \
    X(ETR, "", 0, leave)                X(CPB, "?P", 0, call)          \
    X(CFB, "?F*", 0, call)              X(CSB, "?S", 0, sequence)      \
    X(RSB, "?ST*", 0, restart_sequence) X(NCOB, "?", 0, next_cob)      \
    X(RCOB, "?Cw", 0, restart_cob)      X(SCOB, "?C", 0, hold_cob)     \
    X(CCOB, "?C", 0, hold_cob)          X(JR, "?j", 0, jump)           \
    X(JPD, "?w", 0, jump)               X(JPI, "?R", 0, jump)          \
    X(HALT, "?", 0, halt)               X(LOCK, "s", 0, lock)          \
    X(UNLOCK, "s", 0, lock)             X(DEFVM, "M", 0, nothing)      \
    X(DEFTC, "c", 0, nothing)           X(DEFTB, "t", 0, nothing)      \
    X(DEFWPR, "e", 0, nothing)          X(DEFWPH, "e", 0, nothing)     \
    X(SASI, "3x", 0, assign)            X(SRXD, "3r", 2, receive)      \
    X(STXD, "3r", 2, transmit)          X(STXT, "3x", 2, transmit)     \
    X(SRXM, "3Nee", 12, exchange)       X(STXM, "3Nee", 12, exchange)  \
    X(SICL, "32", 0, control_line)      X(SOCL, "31", 0, control_line) \
    X(NOP, "", 0, nothing)              X(RTIME, "r", 0, read_time)    \
    X(WTIME, "r", 0, write_time)        X(ALGI, "Ar", 2, analog)       \
    X(ALGO, "rA", 1, analog)            X(PID, "r", 0, pid)            \
    X(TEST, "?w", 0, test)              X(DIAG, "r", 0, diagnose)
/* clang-format on */

#define GW_OPCODE_OF(name, operands, indexed, function) GW_IL_##name,
typedef enum GwIl { GW_IL_OPERAND, GW_INSTRUCTIONS(GW_OPCODE_OF) GW_IL_COUNT } GwIl;

typedef struct GwInstruction {
    const char *name, *operands;
    uint8_t indexed;
} GwInstruction;

extern const GwInstruction gw_instructions[GW_IL_COUNT];

/* What an operand may be. Of the letters that are no class, L is 32 bits in two lines, and * and >
 * are lists of any length. */
typedef struct GwOperandClass {
    uint16_t media; /* a bit for each */
    int16_t low;    /* of a number; a negative one makes it signed */
    uint16_t high;
} GwOperandClass;

extern const GwOperandClass gw_operand_classes[128];

/* One line of a program: an instruction with its first operand, or a further operand. */
typedef struct GwCode {
    uint8_t opcode; /* GwIl */
    bool indexed;
    uint8_t condition;
    uint8_t medium;
    uint16_t number;
} GwCode;

static inline uint32_t gw_code_pack(GwCode code)
{
    return (uint32_t)code.opcode << 24 | (uint32_t)code.indexed << 23 |
           (uint32_t)code.condition << 20 | (uint32_t)code.medium << 16 | code.number;
}

static inline GwCode gw_code_unpack(uint32_t word)
{
    return (GwCode){(uint8_t)(word >> 24), word >> 23 & 1, word >> 20 & 7, word >> 16 & 15,
                    (uint16_t)word};
}

typedef enum GwXob {
    GW_XOB_INVALID = 8,
    GW_XOB_TOO_DEEP = 10,
    GW_XOB_TOO_LONG = 11,
    GW_XOB_INDEX = 12,
    GW_XOB_ERROR = 13,
    GW_XOB_START = 16,
} GwXob;

static inline bool gw_xob_is_raised(unsigned xob)
{
    return xob == GW_XOB_INVALID || (xob >= GW_XOB_TOO_DEEP && xob <= GW_XOB_ERROR) ||
           xob == GW_XOB_START;
}

/* A program is words: these, then its directory by rising key, then what that points to. */
enum {
    GW_PCD_CHECKSUM,
    GW_PCD_TIMERS,
    GW_PCD_TIME_BASE,
    GW_PCD_KEPT_FLAGS,
    GW_PCD_OPTIONS,
    GW_PCD_ENTRIES,
    GW_PCD_HEAD
};
enum { GW_PCD_BRANCHES = 1 }; /* an option: OR begins a parallel branch */

typedef struct GwPcdProgram {
    const uint8_t *bytes;
    uint32_t words;
} GwPcdProgram;

/* The kind of a block is the opcode that begins it, with ST for IST. Data is its checksum, its
 * length in bytes, and then those. */
enum { GW_KIND_TEXT = 0xFE, GW_KIND_DB = 0xFF };

typedef struct GwPcdEntry {
    uint32_t key;
    uint32_t first, end; /* words */
} GwPcdEntry;

static inline uint32_t gw_pcd_key(unsigned kind, unsigned number)
{
    return kind << 16 | number;
}

/* 0 beyond the end, so that no program can make the machine read elsewhere. */
static inline uint32_t gw_pcd_word(const GwPcdProgram *program, uint32_t index)
{
    GwReader reader = {program->bytes, (size_t)program->words * 4, (size_t)index * 4};

    return index < program->words ? gw_read_u32(&reader) : 0;
}

static inline GwCode gw_pcd_code(const GwPcdProgram *program, uint32_t index)
{
    return gw_code_unpack(gw_pcd_word(program, index));
}

uint32_t gw_pcd_entry_count(const GwPcdProgram *program);
GwPcdEntry gw_pcd_entry(const GwPcdProgram *program, uint32_t index);
/* The index of the first entry whose key is not below this. */
uint32_t gw_pcd_seek(const GwPcdProgram *program, uint32_t key);
bool gw_pcd_find(const GwPcdProgram *program, unsigned kind, unsigned number, GwPcdEntry *entry);
/* The bytes of a text or a DB. */
GwReader gw_pcd_data(const GwPcdProgram *program, GwPcdEntry entry);
