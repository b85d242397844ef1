/* What __builtin_cpu_supports and target_clones read on arm64 Linux. Zig's compiler-rt has these
 * symbols, but leaves them zero. The numbers are those of Arm's C language extensions. */
#include <asm/hwcap.h>
#include <stdint.h>
#include <sys/auxv.h>

uint64_t __aarch64_cpu_features;

static const struct {
    uint8_t number;
    uint64_t hwcap, hwcap2;
} features[] = {
    {0, 0, HWCAP2_RNG},          {1, HWCAP_FLAGM, 0},         {2, 0, HWCAP2_FLAGM2},       {3, HWCAP_ASIMDFHM, 0},
    {4, HWCAP_ASIMDDP, 0},       {5, HWCAP_SM4, 0},           {6, HWCAP_ASIMDRDM, 0},      {7, HWCAP_ATOMICS, 0},
    {8, HWCAP_FP, 0},            {9, HWCAP_ASIMD, 0},         {10, HWCAP_CRC32, 0},        {11, 0, HWCAP2_CSSC},
    {12, HWCAP_SHA2, 0},         {13, HWCAP_SHA3, 0},         {15, HWCAP_PMULL, 0},        {16, HWCAP_FPHP, 0},
    {17, HWCAP_DIT, 0},          {18, HWCAP_DCPOP, 0},        {19, 0, HWCAP2_DCPODP},      {20, HWCAP_JSCVT, 0},
    {21, HWCAP_FCMA, 0},         {22, HWCAP_LRCPC, 0},        {23, HWCAP_ILRCPC, 0},       {24, 0, HWCAP2_FRINT},
    {26, 0, HWCAP2_I8MM},        {27, 0, HWCAP2_BF16},        {30, HWCAP_SVE, 0},          {34, 0, HWCAP2_SVEF32MM},
    {35, 0, HWCAP2_SVEF64MM},    {36, 0, HWCAP2_SVE2},        {38, 0, HWCAP2_SVEPMULL},    {39, 0, HWCAP2_SVEBITPERM},
    {40, 0, HWCAP2_SVESHA3},     {41, 0, HWCAP2_SVESM4},      {42, 0, HWCAP2_SME},         {44, 0, HWCAP2_MTE},
    {46, HWCAP_SB, 0},           {49, HWCAP_SSBS, 0},         {50, 0, HWCAP2_BTI},         {54, 0, HWCAP2_WFXT},
    {55, 0, HWCAP2_SME_F64F64},  {56, 0, HWCAP2_SME_I16I64},  {57, 0, HWCAP2_SME2},        {58, 0, HWCAP2_LRCPC3},
    {59, 0, HWCAP2_MOPS},
};

static void add_features(uint64_t hwcap, uint64_t hwcap2) {
    for (unsigned i = 0; i < sizeof features / sizeof *features; i++) {
        if (hwcap & features[i].hwcap || hwcap2 & features[i].hwcap2) __aarch64_cpu_features |= UINT64_C(1) << features[i].number;
    }
}

/* An ifunc resolver passes on what the loader gave it. From glibc 2.30 on, a bit says that there is more. */
void __init_cpu_features_resolver(uint64_t hwcap, const uint64_t *more) {
    enum { HAS_MORE = 62, HWCAP2_AT = 2 };
    add_features(hwcap, hwcap >> HAS_MORE & 1 ? more[HWCAP2_AT] : 0);
}

/* The priority puts it before a program's own constructors. */
__attribute__((constructor(90))) static void find_features(void) { add_features(getauxval(AT_HWCAP), getauxval(AT_HWCAP2)); }
