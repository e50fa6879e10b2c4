/* An assembled SAIA program, as the assembler writes it and the machine reads it;
 * docs/internals/image.md. */
#pragma once

#include "library/saia/element.h"
#include "protocols/sbus/message.h"

/* What an operand is, besides the elements of GwElementMedium. The numbers never change. */
enum {
    GW_MEDIUM_K = 6, /* any number */
    GW_MEDIUM_TEXT = 7,
    GW_MEDIUM_DB = 8,
    GW_MEDIUM_PART = 9,       /* of a register, for MOV: a GwPart, shifted by 8, and a position */
    GW_MEDIUM_PARAMETER = 10, /* of the FB, from 1 */
    GW_MEDIUM_STEP = 11,      /* whether it is active */
    GW_MEDIUM_ANALOG = 12,    /* a channel, by the order in which the program names them */
    GW_MEDIUM_COUNT,
};

/* How many there are of each. */
extern const uint32_t gw_medium_counts[GW_MEDIUM_COUNT];

/* The letters of the parts, in order. */
#define GW_PART_LETTERS "QDNBWL"
typedef enum GwPart {
    GW_PART_BIT = 0,
    GW_PART_DIGIT = 1,
    GW_PART_NIBBLE = 2,
    GW_PART_BYTE = 3,
    GW_PART_WORD = 4,
    GW_PART_LONG = 5,
    GW_PART_COUNT
} GwPart;

/* How many of them a register has; 0 for a number that is no part. */
unsigned gw_part_positions(unsigned part);

/* The letters of the conditions, from 1; 0 is "always". Only ACC has C. */
#define GW_CONDITION_LETTERS "HLPNZEC"

/* The opcode, the name, the operands, a bit for each of them that the form with X indexes, and the
 * function. Opcodes are stored in images, and rise without a gap. Each operand is a letter of
 * gw_operand_classes, and a '?' before them is a condition. */
/* clang-format off */
#define GW_INSTRUCTIONS(X)                                                      \
    X(1, STH, "b", 1, start)                X(2, STL, "b", 1, start)            \
    X(3, ANH, "b", 1, and)                  X(4, ANL, "b", 1, and)              \
    X(5, ORH, "b", 1, or)                   X(6, ORL, "b", 1, or)               \
    X(7, XOR, "b", 1, xor)                  X(8, ACC, "!", 0, acc)              \
    X(9, DYN, "f", 1, dyn)                  X(10, OUT, "o", 1, out)             \
    X(11, SET, "o", 1, change)              X(12, RES, "o", 1, change)          \
    X(13, COM, "o", 1, change)              X(14, SETD, "oL", 1, delay)         \
    X(15, RESD, "oL", 1, delay)             X(16, STHS, "b", 1, start)          \
    X(17, OUTS, "i", 1, out)                X(18, LD, "vL", 1, load)            \
    X(19, LDL, "vw", 1, load)               X(20, LDH, "vw", 1, load)           \
    X(21, DSP, "a", 0, display)             X(22, INC, "v", 1, count)           \
    X(23, DEC, "v", 1, count)               X(24, SEI, "k", 0, set_index)       \
    X(25, INI, "k", 0, step_index)          X(26, DEI, "k", 0, step_index)      \
    X(27, STI, "r", 0, store_index)         X(28, RSI, "r", 0, set_index)       \
    X(29, MOV, "vmrm", 5, move)             X(30, COPY, "vv", 3, copy)          \
    X(31, GET, "gv", 1, copy)               X(32, PUT, "vg", 2, copy)           \
    X(33, BITI, "Bbr", 4, bits_in)          X(34, BITIR, "Bbr", 4, bits_in)     \
    X(35, BITO, "Brd", 2, bits_out)         X(36, BITOR, "Brd", 2, bits_out)    \
    X(37, DIGI, "Dir", 4, digits_in)        X(38, DIGIR, "Dir", 4, digits_in)   \
    X(39, DIGO, "Dro", 2, digits_out)       X(40, DIGOR, "Dro", 2, digits_out)  \
    X(41, AND, "rrr", 5, logic)             X(42, OR, "rrr", 5, logic)          \
    X(43, EXOR, "rrr", 5, logic)            X(44, NOT, "rr", 3, logic)          \
    X(45, SHIU, "rr", 0, shift_block)       X(46, SHID, "rr", 0, shift_block)   \
    X(47, ROTU, "rr", 0, shift_block)       X(48, ROTD, "rr", 0, shift_block)   \
    X(49, SHIL, "rB", 1, shift)             X(50, SHIR, "rB", 1, shift)         \
    X(51, ROTL, "rB", 1, shift)             X(52, ROTR, "rB", 1, shift)         \
    X(53, ADD, "kkr", 0, sum)               X(54, SUB, "kkr", 0, sum)           \
    X(55, MUL, "kkr", 0, sum)               X(56, DIV, "kkrr", 0, divide)       \
    X(57, SQR, "kr", 0, root)               X(58, CMP, "kk", 1, compare)        \
    X(59, IFP, "rp", 1, to_real)            X(60, FPI, "rp", 1, to_whole)       \
    X(61, FADD, "rrr", 0, real)             X(62, FSUB, "rrr", 0, real)         \
    X(63, FMUL, "rrr", 0, real)             X(64, FDIV, "rrr", 0, real)         \
    X(65, FSQR, "rr", 0, real)              X(66, FSIN, "rr", 3, real)          \
    X(67, FCOS, "rr", 3, real)              X(68, FATAN, "rr", 3, real)         \
    X(69, FEXP, "rr", 3, real)              X(70, FLN, "rr", 3, real)           \
    X(71, FABS, "rr", 3, real)              X(72, FCMP, "rr", 1, compare)       \
    X(73, COB, "CL", 0, nothing)            X(74, XOB, "X", 0, nothing)         \
    X(75, PB, "P", 0, nothing)              X(76, FB, "F", 0, nothing)          \
    X(77, SB, "S", 0, nothing)              X(78, ST, "T>", 0, nothing)         \
    X(79, TR, "T>", 0, nothing)             X(80, IST, "T>", 0, nothing)        \
    X(81, ECOB, "", 0, leave)               X(82, EXOB, "", 0, leave)           \
    X(83, EPB, "", 0, leave)                X(84, EFB, "", 0, leave)            \
    X(85, ESB, "", 0, leave)                X(86, EST, "", 0, leave)            \
    X(87, ETR, "", 0, leave)                X(88, CPB, "?P", 0, call)           \
    X(89, CFB, "?F*", 0, call)              X(90, CSB, "?S", 0, sequence)       \
    X(91, RSB, "?ST*", 0, restart_sequence) X(92, NCOB, "?", 0, next_cob)       \
    X(93, RCOB, "?Cw", 0, restart_cob)      X(94, SCOB, "?C", 0, hold_cob)      \
    X(95, CCOB, "?C", 0, hold_cob)          X(96, JR, "?j", 0, jump)            \
    X(97, JPD, "?w", 0, jump)               X(98, JPI, "?R", 0, jump)           \
    X(99, HALT, "?", 0, halt)               X(100, LOCK, "s", 0, lock)          \
    X(101, UNLOCK, "s", 0, lock)            X(102, DEFVM, "M", 0, nothing)      \
    X(103, DEFTC, "c", 0, nothing)          X(104, DEFTB, "t", 0, nothing)      \
    X(105, DEFWPR, "e", 0, nothing)         X(106, DEFWPH, "e", 0, nothing)     \
    X(107, SASI, "3x", 0, assign)           X(108, SRXD, "3r", 2, receive)      \
    X(109, STXD, "3r", 2, transmit)         X(110, STXT, "3x", 2, transmit)     \
    X(111, SRXM, "3Nee", 12, exchange)      X(112, STXM, "3Nee", 12, exchange)  \
    X(113, SICL, "32", 0, control_line)     X(114, SOCL, "31", 0, control_line) \
    X(115, NOP, "", 0, nothing)             X(116, RTIME, "r", 0, read_time)    \
    X(117, WTIME, "r", 0, write_time)       X(118, ALGI, "Ar", 2, analog)       \
    X(119, ALGO, "rA", 1, analog)           X(120, PID, "r", 0, pid)            \
    X(121, TEST, "?w", 0, test)             X(122, DIAG, "r", 0, diagnose)
/* clang-format on */

#define GW_OPCODE_OF(opcode, name, operands, indexed, function) GW_IL_##name = (opcode),
typedef enum GwIl { GW_IL_OPERAND = 0, GW_INSTRUCTIONS(GW_OPCODE_OF) GW_IL_COUNT } GwIl;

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
    GW_PCD_CHECKSUM = 0,
    GW_PCD_TIMERS = 1,
    GW_PCD_TIME_BASE = 2,
    GW_PCD_KEPT_FLAGS = 3,
    GW_PCD_OPTIONS = 4,
    GW_PCD_ENTRIES = 5,
    GW_PCD_HEAD = 6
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
