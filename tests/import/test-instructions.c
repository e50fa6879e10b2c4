/* Each SAIA instruction for one scan, against the manual's description and arithmetic. */
#include "imported.h"

typedef struct Case {
    const char *cob, *given, *expected;
    const char *rest; /* what stands after the COB */
} Case;

#define FLAGS " / ACC Z / OUT F 0 / ACC P / OUT F 1 / ACC N / OUT F 2 / ACC E / OUT F 3"
#define ZERO " F0=1 F1=1 F2=0 F3=0"
#define POSITIVE " F0=0 F1=1 F2=0 F3=0"
#define NEGATIVE " F0=0 F1=0 F2=1 F3=0"
#define FAILED " F3=1 pcd.exception=13"

static const Case bits[] = {
    {"OUT O 0", "", "O0=1"},
    {"STH I 0 / OUT O 8 / STL I 0 / OUT O 9", "I0=1", "O8=1 O9=0"},
    {"STH I 0 / ANH I 1 / OUT O 8 / STH I 0 / ANL I 1 / OUT O 9", "I0=1", "O8=0 O9=1"},
    {"STH I 0 / ORH I 1 / OUT O 8 / STH I 0 / ORL I 1 / OUT O 9", "I1=1", "O8=1 O9=0"},
    {"STH I 0 / XOR I 1 / OUT O 8 / XOR I 1 / OUT O 9", "I0=1 I1=1", "O8=0 O9=1"},
    {"STH I 0 / ORH I 1 / ANH I 2 / OUT O 8", "I0=1", "O8=0"},
    {"STH I 0 / ORH I 1 / ANH I 2 / OUT O 8", "I0=1", "O8=1", "$BRANCHES"},
    {"STH C 40 / OUT O 0 / STH T 1 / OUT O 1", "C40=7", "O0=1 O1=0"},
    {"ACC L / OUT F 0 / ACC C / OUT F 1 / ACC C / OUT F 2 / ACC H / OUT F 3", "F0=1 F2=1",
     "F0=0 F1=1 F2=0 F3=1"},
    {"SET O 0 / RES O 1 / COM O 2 / COM O 3", "O1=1 O2=1", "O0=1 O1=0 O2=0 O3=1"},
    {"ACC L / SET O 0 / RES O 1 / COM O 2", "O1=1", "O0=0 O1=1 O2=0"},
    {"DYN F 0 / OUT O 0 / ACC H / DYN F 0 / OUT O 1", "", "F0=1 O0=1 O1=0"},
    {"STHS I 3 / OUTS O 4", "I3=1", "O4=1"},
    {"SEI K 2 / STHX I 0 / SETX O 8", "I2=1", "O8=0 O10=1"},
};

static const Case registers[] = {
    {"LD R 0 / -2147483648 / LD R 1 / 0FFFFFFFFH / LD R 2 101Q / LD R 3 'A'", "",
     "R0=-2147483648 R1=-1 R2=5 R3=65"},
    {"ACC L / LD R 0 5 / LD T 0 5 / LD C 40 5", "", "R0=5 T0=0 C40=0"},
    {"LDL R 0 / 5678H / LDH R 0 / 1234H", "", "R0=0x12345678"},
    {"ACC L / INC R 0 / DEC R 1 / INC C 40 / ACC H / INC C 41 / DEC C 42", "",
     "R0=1 R1=-1 C40=0 C41=1 C42=0"},
    {"DSP R 5", "R5=42", "pcd.display=42"},
    {"SEI K 0 / again: ADD R 0 K 3 R 0 / INI K 4 / JR H again / STI R 1", "", "R0=15 R1=4"},
    {"RSI R 2 / again: INC R 0 / DEI K 1 / JR H again / STI R 1", "R2=3", "R0=3 R1=1"},
    {"MOV R 0 B 2 R 1 B 0 / MOV R 0 N 7 R 2 N 1 / MOV R 0 W 1 R 3 W 0 / MOV R 0 Q 3 R 4 Q 31",
     "R0=0x12345678 R1=0x1100", "R1=0x1134 R2=0x10 R3=0x1234 R4=0x80000000"},
    {"MOV R 0 D 2 R 1 D 0 / MOV R 0 L 0 R 2 L 0", "R0=4711 R1=50", "R1=57 R2=4711"},
    {"SEI K 1 / COPYX R 0 R 10 / GETX R 0 R 20 / PUTX R 0 R 30", "R0=5 R1=6", "R11=6 R20=6 R31=5"},
    {"GET DB 1 R 0 / GET TEXT 2 R 10", "", "R0=7 R1=-8 R2=0 R10=0x41424344 R11=0x0D000000",
     "DB 1 [3] 7, -8 / TEXT 2 \"AB\" / \"CD<CR>\""},
    {"PUT R 0 DB 1 / GET DB 1 R 10", "R0=1 R1=2", "R10=1 R11=2", "DB 1 [2]"},
    {"BITI 4 I 0 R 0 / BITIR 4 I 0 R 1", "I0=1 I1=1 I3=0", "R0=3 R1=12"},
    {"BITO 3 R 0 O 0 / BITOR 3 R 0 F 0 / BITO 2 R 0 C 40", "R0=14",
     "O0=0 O1=1 O2=1 F0=1 F1=1 F2=0 C40=2"},
    {"DIGI 2 I 0 R 0 / DIGIR 2 I 0 R 1", "I1=1 I6=1", "R0=42 R1=42"},
    {"DIGI 2 I 0 R 0 / DIGIR 2 I 0 R 1", "I0=1 I5=1", "R0=21 R1=84"},
    {"DIGO 2 R 0 O 0", "R0=159", "O0=1 O1=0 O2=0 O3=1 O4=1 O5=0 O6=1 O7=0"},
    {"DIGOR 1 R 0 O 0", "R0=1", "O0=0 O3=1"},
    {"AND R 0 R 1 R 2 / OR R 0 R 1 R 3 / EXOR R 0 R 1 R 4 / NOT R 0 R 5", "R0=12 R1=10",
     "R2=8 R3=14 R4=6 R5=-13"},
    {"SHIU R 1 R 3 / DSP R 4", "R1=1 R2=2 R3=3", "R1=0 R2=1 R3=2 R4=3"},
    {"SHID R 1 R 3 / DSP R 0", "R1=1 R2=2 R3=3", "R0=1 R1=2 R2=3 R3=0"},
    {"ROTU R 1 R 3", "R1=1 R2=2 R3=3", "R1=3 R2=1 R3=2"},
    {"ROTD R 1 R 3", "R1=1 R2=2 R3=3", "R1=2 R2=3 R3=1"},
    {"SHIL R 0 1 / OUT F 0 / SHIR R 1 4 / OUT F 1", "R0=0x40000002 R1=0x18",
     "R0=0x80000005 F0=0 R1=1 F1=1"},
    {"ROTL R 0 4 / OUT F 0 / ROTR R 1 8 / OUT F 1", "R0=0x12345678 R1=0x12345678",
     "R0=0x23456781 F0=1 R1=0x78123456 F1=0"},
};

static const Case arithmetic[] = {
    {"ADD R 0 / K 7 / R 1" FLAGS, "R0=-7", "R1=0" ZERO},
    {"SUB K 3 R 0 R 1" FLAGS, "R0=10", "R1=-7" NEGATIVE},
    {"MUL R 0 R 0 R 1" FLAGS, "R0=-46340", "R1=2147395600" POSITIVE},
    {"MUL R 0 R 0 R 1" FLAGS, "R0=46341", "R1=2147483647" FAILED},
    {"DIV R 0 K 5 R 1 R 2", "R0=-17", "R1=-3 R2=-2"},
    {"DIV R 0 R 3 R 1 R 2" FLAGS, "R0=1", "R1=0" FAILED},
    {"DIV R 0 R 3 R 1 R 2" FLAGS, "R0=-2147483648 R3=-1", "R1=2147483647" FAILED},
    {"SQR R 0 R 1", "R0=99", "R1=9"},
    {"SQR R 0 R 1" FLAGS, "R0=-1", "R1=0" FAILED},
    {"CMP R 0 K 5" FLAGS, "R0=5", "R0=5" ZERO},
    {"CMP R 0 R 1" FLAGS, "R0=2147483647 R1=-2147483648", "R0=2147483647" POSITIVE},
    {"CMP R 0 K 5" FLAGS, "R0=4", "R0=4" NEGATIVE},
};

/* The patterns are those of Motorola's format. */
static const Case reals[] = {
    {"LD R 0 1.0 / LD R 1 -1.0 / LD R 2 21.5 / LD R 3 1E-1 / LD R 4 3.14159265 / DSP R 0 / DSP R 1 "
     "/ DSP R 2 / DSP R 3 / DSP R 4",
     "", "R0=0x80000041 R1=0x800000C1 R2=0xAC000045 R3=0xCCCCCD3D R4=0xC90FDB42"},
    {"IFP R 0 -1 / IFP R 1 2", "R0=215 R1=1", "R0=0xAC000045 R1=0xC8000047"},
    {"FPI R 0 1 / FPI R 1 0", "R0=0xAC000045 R1=0xAC0000C5", "R0=215 R1=-21"},
    {"FADD R 0 R 1 R 2 / FSUB R 0 R 1 R 3 / FMUL R 0 R 1 R 4 / FDIV R 0 R 1 R 5", "R0=1.5 R1=4",
     "R2=5.5 R3=-2.5 R4=6 R5=0.375"},
    {"FSQR R 0 R 1 / FSIN R 0 R 2 / FCOS R 0 R 3 / FATAN R 0 R 4 / FEXP R 0 R 5 / FLN R 0 R 6",
     "R0=2", "R1=1.4142136 R2=0.9092974 R3=-0.4161468 R4=1.1071487 R5=7.3890561 R6=0.6931472"},
    {"FABS R 0 R 1 / FCMP R 0 R 1" FLAGS, "R0=-2.5", "R1=2.5" NEGATIVE},
    {"FDIV R 0 R 1 R 2" FLAGS, "R0=1", "R2=0" FAILED},
    {"FLN R 0 R 1" FLAGS, "R0=-1", "R1=0" FAILED},
    {"FMUL R 0 R 0 R 1" FLAGS, "R0=1e10", "R1=9.223371e18" FAILED},
};

#define CHAIN(from, to) "PB " #from " / INC R 0 / CPB " #to " / EPB / "

static const Case flow[] = {
    {"ACC L / CPB H 1 / CPB L 2 / OUT F 0", "", "R1=0 R2=1 F0=0 F1=1",
     "PB 1 / INC R 1 / EPB / PB 2 / OUT F 1 / INC R 2 / EPB"},
    {"CMP R 0 K 1 / CPB Z 1 / CPB P 1 / CPB E 1 / CPB N 2", "", "R1=0 R2=1",
     "PB 1 / INC R 1 / EPB / PB 2 / INC R 2 / EPB"},
    {"CFB 1 / R 0 / K 5 / R 1 / O 3 / W 1 / B 1", "R0=2", "R1=7 O3=1 R9=0x100",
     "FB 1 / ADD =1 =2 =3 / CFB 2 =4 / LDL R 8 =5 / MOV R 8 B 0 R 9 =6 / EFB / FB 2 / SET = 1 / "
     "EFB"},
    {"CPB 1", "", "R0=7 pcd.exception=10 R5=10 R6=1",
     CHAIN(1, 2) CHAIN(2, 3) CHAIN(3, 4) CHAIN(4, 5) CHAIN(5, 6) CHAIN(6, 7)
         CHAIN(7, 8) "PB 8 / INC R 0 / EPB / XOB 10 / INC R 6 / DIAG R 20 / COPY R 20 R 5 / EXOB"},
    {"JR 4 / LD R 0 1 / INC R 1", "", "R0=0 R1=1"},
    {"JPD end / INC R 0 / end: INC R 1", "", "R0=0 R1=1"},
    {"LD R 5 end / JPI 5 / INC R 0 / end: INC R 1", "", "R0=0 R1=1"},
    {"JPI 5 / INC R 0", "R5=200", "R0=0 pcd.exception=8"},
    {"ADD R 0 K 1 R 0", "", "R0=10", "COB 3 / MUL R 0 K 5 R 0 / ECOB / COB 1 / INC R 0 / ECOB"},
    {"SCOB 1", "", "R0=0", "COB 1 / INC R 0 / ECOB"},
    {"SCOB 1 / CCOB 1", "", "R0=1", "COB 1 / INC R 0 / ECOB"},
    {"RCOB 1 4", "", "R0=0 R1=1", "COB 1 0 / INC R 0 / INC R 1 / ECOB"},
    {"INC R 0 / HALT / INC R 1", "", "R0=1 R1=0 pcd.halted=1"},
    {"LOCK 3 / OUT F 0 / LOCK 3 / OUT F 1 / UNLOCK 3 / LOCK 3 / OUT F 2", "", "F0=1 F1=0 F2=1"},
    {"again: JR again", "", "pcd.exception=11 R0=1 R1=1",
     "XOB 11 / INC R 0 / EXOB / COB 1 / INC R 1 / ECOB"},
    {"again: SEI R 5 / JR again", "R5=9000", "pcd.exception=11", "XOB 12 / more: JR more / EXOB"},
    {"SEI R 5", "R5=8192", "pcd.exception=12 R0=1", "XOB 12 / INC R 0 / EXOB"},
    {"RSI R 5 / LDX R 4000 1", "R5=96", "pcd.exception=12"},
    {"ACC L / DIV K 1 K 0 R 1 R 2 / OUT F 0", "F0=1", "F0=0 F1=1", "XOB 13 / OUT F 1 / EXOB"},
    {"COPY R 0 R 1", "", "R1=9", "XOB 16 / LD R 0 9 / EXOB"},
};

/* Simulations begin on Monday 5 January 2026, in week 2. */
static const Case special[] = {
    {"RTIME R 0", "", "R0=0 R1=21260105"},
    {"WTIME R 0 / RTIME R 2", "R0=235958 R1=240229", "R2=235958 R3=94240229"},
    {"WTIME R 0" FLAGS, "R1=250229", "R0=0" FAILED},
    {"ALGI 2 16 / R 0 / ALGO R 1 / 3 32", "AI18=1234 R1=5000", "R0=1234 AO35=4095"},
    {"PID R 0", "R2=100 R3=100 R4=150 R5=150 R6=512 R7=64 R11=12", "R0=125 R12=3200"},
    {"ACC L / NOP / TEST 1 / OUT F 0", "", "F0=1"},
    {"STXD 0 R 0" FLAGS, "", "R0=0" FAILED},
};

static void run_cases(const Case *cases, size_t count)
{
    for (const Case *each = cases; each < cases + count; each++) {
        g_autofree char *source =
            g_strdup_printf("COB 0 / 0 / %s / ECOB / %s", each->cob, each->rest ? each->rest : "");
        g_autoptr(Plant) plant = plant_saia(source);

        plant_give(plant, each->given);
        plant_scan(plant, 1);
        plant_check(plant, each->expected);
    }
}

#define TEST_OF(cases)                                                                             \
    static void test_##cases(void)                                                                 \
    {                                                                                              \
        run_cases(cases, G_N_ELEMENTS(cases));                                                     \
    }

TEST_OF(bits)
TEST_OF(registers)
TEST_OF(arithmetic)
TEST_OF(reals)
TEST_OF(flow)
TEST_OF(special)

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/saia/bits", test_bits);
    g_test_add_func("/saia/registers", test_registers);
    g_test_add_func("/saia/arithmetic", test_arithmetic);
    g_test_add_func("/saia/reals", test_reals);
    g_test_add_func("/saia/flow", test_flow);
    g_test_add_func("/saia/special", test_special);
    return g_test_run();
}
