/* What __builtin_cpu_supports, __builtin_cpu_is and target_clones read on x86-64. Zig's compiler-rt has
 * these symbols, but leaves them zero. The numbers are those that gcc and clang compile into callers.
 *
 * An ifunc resolver calls in before the program is relocated, so no table here holds a pointer. */
#include <cpuid.h>
#include <stdbool.h>
#include <stdint.h>

struct {
    uint32_t vendor, type, subtype, features;
} __cpu_model;
uint32_t __cpu_features2[4]; /* from feature 32 on */

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { EAX, EBX, ECX, EDX };

/* The bits of XCR0 that the operating system sets once it saves a feature's registers. */
enum { ANY = 0, AVX = 0x6, AVX512 = 0xe6, AMX = 0x60000, APX = 0x80000 };

#define EXTENDED 0x80000001u

static const struct {
    uint8_t number;
    uint32_t leaf, subleaf, word, mask, state;
} features[] = {
    {0, 1, 0, EDX, bit_CMOV, ANY},
    {1, 1, 0, EDX, bit_MMX, ANY},
    {2, 1, 0, ECX, bit_POPCNT, ANY},
    {3, 1, 0, EDX, bit_SSE, ANY},
    {4, 1, 0, EDX, bit_SSE2, ANY},
    {5, 1, 0, ECX, bit_SSE3, ANY},
    {6, 1, 0, ECX, bit_SSSE3, ANY},
    {7, 1, 0, ECX, bit_SSE4_1, ANY},
    {8, 1, 0, ECX, bit_SSE4_2, ANY},
    {9, 1, 0, ECX, bit_AVX, AVX},
    {10, 7, 0, EBX, bit_AVX2, AVX},
    {11, EXTENDED, 0, ECX, bit_SSE4a, ANY},
    {12, EXTENDED, 0, ECX, bit_FMA4, AVX},
    {13, EXTENDED, 0, ECX, bit_XOP, AVX},
    {14, 1, 0, ECX, bit_FMA, AVX},
    {15, 7, 0, EBX, bit_AVX512F, AVX512},
    {16, 7, 0, EBX, bit_BMI, ANY},
    {17, 7, 0, EBX, bit_BMI2, ANY},
    {18, 1, 0, ECX, bit_AES, ANY},
    {19, 1, 0, ECX, bit_PCLMUL, ANY},
    {20, 7, 0, EBX, bit_AVX512VL, AVX512},
    {21, 7, 0, EBX, bit_AVX512BW, AVX512},
    {22, 7, 0, EBX, bit_AVX512DQ, AVX512},
    {23, 7, 0, EBX, bit_AVX512CD, AVX512},
    {24, 7, 0, EBX, bit_AVX512ER, AVX512},
    {25, 7, 0, EBX, bit_AVX512PF, AVX512},
    {26, 7, 0, ECX, bit_AVX512VBMI, AVX512},
    {27, 7, 0, EBX, bit_AVX512IFMA, AVX512},
    {28, 7, 0, EDX, bit_AVX5124VNNIW, AVX512},
    {29, 7, 0, EDX, bit_AVX5124FMAPS, AVX512},
    {30, 7, 0, ECX, bit_AVX512VPOPCNTDQ, AVX512},
    {31, 7, 0, ECX, bit_AVX512VBMI2, AVX512},
    {32, 7, 0, ECX, bit_GFNI, ANY},
    {33, 7, 0, ECX, bit_VPCLMULQDQ, AVX},
    {34, 7, 0, ECX, bit_AVX512VNNI, AVX512},
    {35, 7, 0, ECX, bit_AVX512BITALG, AVX512},
    {36, 7, 1, EAX, bit_AVX512BF16, AVX512},
    {37, 7, 0, EDX, bit_AVX512VP2INTERSECT, AVX512},
    {38, EXTENDED, 0, EDX, bit_3DNOW, ANY},
    {39, EXTENDED, 0, EDX, bit_3DNOWP, ANY},
    {40, 7, 0, EBX, bit_ADX, ANY},
    {41, EXTENDED, 0, ECX, bit_ABM, ANY},
    {42, 7, 0, ECX, bit_CLDEMOTE, ANY},
    {43, 7, 0, EBX, bit_CLFLUSHOPT, ANY},
    {44, 7, 0, EBX, bit_CLWB, ANY},
    {45, 0x80000008, 0, EBX, bit_CLZERO, ANY},
    {46, 1, 0, ECX, bit_CMPXCHG16B, ANY},
    {47, 1, 0, EDX, bit_CMPXCHG8B, ANY},
    {48, 7, 0, ECX, bit_ENQCMD, ANY},
    {49, 1, 0, ECX, bit_F16C, AVX},
    {50, 7, 0, EBX, bit_FSGSBASE, ANY},
    {51, 1, 0, EDX, bit_FXSAVE, ANY},
    {52, 7, 0, EBX, bit_HLE, ANY},
    {53, 7, 0, EDX, bit_IBT, ANY},
    {54, EXTENDED, 0, ECX, bit_LAHF_LM, ANY},
    {55, EXTENDED, 0, EDX, bit_LM, ANY},
    {56, EXTENDED, 0, ECX, bit_LWP, ANY},
    {57, EXTENDED, 0, ECX, bit_LZCNT, ANY},
    {58, 1, 0, ECX, bit_MOVBE, ANY},
    {59, 7, 0, ECX, bit_MOVDIR64B, ANY},
    {60, 7, 0, ECX, bit_MOVDIRI, ANY},
    {61, EXTENDED, 0, ECX, bit_MWAITX, ANY},
    {62, 1, 0, ECX, bit_OSXSAVE, ANY},
    {63, 7, 0, EDX, bit_PCONFIG, ANY},
    {64, 7, 0, ECX, bit_OSPKE, ANY},
    {65, 7, 0, ECX, bit_PREFTCHWT1, ANY},
    {66, EXTENDED, 0, ECX, bit_PRFCHW, ANY},
    {67, 0x14, 0, EBX, bit_PTWRITE, ANY},
    {68, 7, 0, ECX, bit_RDPID, ANY},
    {69, 1, 0, ECX, bit_RDRND, ANY},
    {70, 7, 0, EBX, bit_RDSEED, ANY},
    {71, 7, 0, EBX, bit_RTM, ANY},
    {72, 7, 0, EDX, bit_SERIALIZE, ANY},
    {73, 7, 0, EBX, bit_SGX, ANY},
    {74, 7, 0, EBX, bit_SHA, ANY},
    {75, 7, 0, ECX, bit_SHSTK, ANY},
    {76, EXTENDED, 0, ECX, bit_TBM, ANY},
    {77, 7, 0, EDX, bit_TSXLDTRK, ANY},
    {78, 7, 0, ECX, bit_VAES, AVX},
    {79, 7, 0, ECX, bit_WAITPKG, ANY},
    {80, 0x80000008, 0, EBX, bit_WBNOINVD, ANY},
    {81, 1, 0, ECX, bit_XSAVE, ANY},
    {82, 13, 1, EAX, bit_XSAVEC, ANY},
    {83, 13, 1, EAX, bit_XSAVEOPT, ANY},
    {84, 13, 1, EAX, bit_XSAVES, ANY},
    {85, 7, 0, EDX, bit_AMXTILE, AMX},
    {86, 7, 0, EDX, bit_AMXINT8, AMX},
    {87, 7, 0, EDX, bit_AMXBF16, AMX},
    {88, 7, 0, EDX, bit_UINTR, ANY},
    {89, 7, 1, EAX, bit_HRESET, ANY},
    {90, 7, 0, ECX, 1u << 23, ANY},    /* kl */
    {91, 0x19, 0, EBX, 1u << 0, ANY},  /* aeskle */
    {92, 0x19, 0, EBX, 1u << 2, ANY},  /* widekl */
    {93, 7, 1, EAX, bit_AVXVNNI, AVX},
    {94, 7, 0, EDX, bit_AVX512FP16, AVX512},
    {99, 7, 1, EAX, bit_AVXIFMA, AVX},
    {100, 7, 1, EDX, bit_AVXVNNIINT8, AVX},
    {101, 7, 1, EDX, bit_AVXNECONVERT, AVX},
    {102, 7, 1, EAX, bit_CMPCCXADD, ANY},
    {103, 7, 1, EAX, bit_AMXFP16, AMX},
    {104, 7, 1, EDX, bit_PREFETCHI, ANY},
    {105, 7, 1, EAX, bit_RAOINT, ANY},
    {106, 7, 1, EDX, bit_AMXCOMPLEX, AMX},
    {107, 7, 1, EDX, bit_AVXVNNIINT16, AVX},
    {108, 7, 1, EAX, bit_SM3, AVX},
    {109, 7, 1, EAX, bit_SHA512, AVX},
    {110, 7, 1, EAX, bit_SM4, AVX},
    {111, 7, 1, EDX, bit_APXF, APX},
    {112, 7, 1, EDX, bit_USERMSR, ANY},
    {114, 7, 1, EDX, bit_AVX10, AVX512},
    {116, 0x24, 0, EBX, 0xfe, AVX512}, /* avx10.2: a version above 1 */
    {117, 0x1e, 1, EAX, 1u << 7, AMX}, /* amx-avx512 */
    {118, 0x1e, 1, EAX, 1u << 6, AMX}, /* amx-tf32 */
    {120, 0x1e, 1, EAX, 1u << 4, AMX}, /* amx-fp8 */
    {121, 7, 1, EAX, 1u << 31, ANY},   /* movrs */
    {122, 0x1e, 1, EAX, 1u << 8, AMX}, /* amx-movrs */
};

/* The levels x86-64 to x86-64-v4 are features too. Each needs the one before and these, up to a zero. */
enum { FIRST_LEVEL = 95 };
static const uint8_t levels[][9] = {
    {4, 55},                         /* sse2, 64bit */
    {2, 5, 6, 7, 8, 46, 54},         /* popcnt, sse3 to sse4.2, cx16, sahf */
    {9, 10, 14, 16, 17, 49, 57, 58}, /* avx, avx2, fma, bmi, bmi2, f16c, lzcnt, movbe */
    {15, 20, 21, 22, 23},            /* avx512f, vl, bw, dq, cd */
};

enum { INTEL = 1, AMD = 2, OTHER = 3 };
enum { CORE_I7 = 3, SKYLAKE_AVX512 = 16, CASCADE_LAKE = 21, COOPER_LAKE = 23, VNNI = 34, BF16 = 36 };

/* The models of Intel's family 6, up to a zero. */
static const struct {
    uint8_t type, subtype, models[9];
} intel_models[] = {
    {1, 0, {0x1c, 0x26}},                                            /* atom */
    {2, 0, {0x0f, 0x17, 0x1d}},                                      /* core2 */
    {6, 0, {0x37, 0x4a, 0x4c, 0x4d, 0x5a, 0x5d}},                    /* silvermont */
    {7, 0, {0x57}},                                                  /* knl */
    {11, 0, {0x85}},                                                 /* knm */
    {12, 0, {0x5c, 0x5f}},                                           /* goldmont */
    {13, 0, {0x7a}},                                                 /* goldmont-plus */
    {14, 0, {0x86, 0x8a, 0x96, 0x9c}},                               /* tremont */
    {17, 0, {0xaf}},                                                 /* sierraforest */
    {18, 0, {0xb6}},                                                 /* grandridge */
    {19, 0, {0xdd}},                                                 /* clearwaterforest */
    {CORE_I7, 1, {0x1a, 0x1e, 0x1f, 0x2e}},                          /* nehalem */
    {CORE_I7, 2, {0x25, 0x2c, 0x2f}},                                /* westmere */
    {CORE_I7, 3, {0x2a, 0x2d}},                                      /* sandybridge */
    {CORE_I7, 12, {0x3a, 0x3e}},                                     /* ivybridge */
    {CORE_I7, 13, {0x3c, 0x3f, 0x45, 0x46}},                         /* haswell */
    {CORE_I7, 14, {0x3d, 0x47, 0x4f, 0x56}},                         /* broadwell */
    {CORE_I7, 15, {0x4e, 0x5e, 0x8e, 0x9e, 0xa5, 0xa6}},             /* skylake */
    {CORE_I7, SKYLAKE_AVX512, {0x55}},                               /* and its two successors */
    {CORE_I7, 17, {0x66}},                                           /* cannonlake */
    {CORE_I7, 18, {0x7d, 0x7e, 0x9d}},                               /* icelake-client */
    {CORE_I7, 19, {0x6a, 0x6c}},                                     /* icelake-server */
    {CORE_I7, 22, {0x8c, 0x8d}},                                     /* tigerlake */
    {CORE_I7, 24, {0x8f, 0xcf}},                                     /* sapphirerapids */
    {CORE_I7, 25, {0x97, 0x9a, 0xaa, 0xac, 0xb7, 0xba, 0xbe, 0xbf}}, /* alderlake */
    {CORE_I7, 27, {0xa7}},                                           /* rocketlake */
    {CORE_I7, 30, {0xad}},                                           /* graniterapids */
    {CORE_I7, 31, {0xae}},                                           /* graniterapids-d */
    {CORE_I7, 32, {0xb5, 0xc5}},                                     /* arrowlake */
    {CORE_I7, 33, {0xbd, 0xc6}},                                     /* arrowlake-s */
    {CORE_I7, 34, {0xcc}},                                           /* pantherlake */
};

/* The last row that fits an AMD processor counts. */
static const struct {
    uint8_t family, first_model, type, subtype;
} amd_models[] = {
    {0x10, 0x00, 4, 4},   {0x10, 0x04, 4, 5},   {0x10, 0x08, 4, 6},                        /* barcelona to istanbul */
    {0x14, 0x00, 8, 0},   {0x16, 0x00, 9, 0},                                              /* btver1, btver2 */
    {0x15, 0x00, 5, 7},   {0x15, 0x02, 5, 8},   {0x15, 0x30, 5, 9},   {0x15, 0x60, 5, 10}, /* bdver1 to bdver4 */
    {0x17, 0x00, 10, 11}, {0x17, 0x30, 10, 20},                                            /* znver1, znver2 */
    {0x19, 0x00, 15, 26}, {0x19, 0x10, 15, 29}, {0x19, 0x20, 15, 26}, {0x19, 0x60, 15, 29}, /* znver3, znver4 */
    {0x1a, 0x00, 20, 35},                                                                  /* znver5 */
};

static uint32_t *word_of(unsigned number) { return number < 32 ? &__cpu_model.features : &__cpu_features2[number / 32 - 1]; }
static void add(unsigned number) { *word_of(number) |= 1u << number % 32; }
static bool has(unsigned number) { return *word_of(number) >> number % 32 & 1; }

static uint32_t saved_state(void) {
    unsigned r[4], state;
    __cpuid(1, r[EAX], r[EBX], r[ECX], r[EDX]);
    if (!(r[ECX] & bit_OSXSAVE)) return ANY;
    __asm__ volatile("xgetbv" : "=a"(state) : "c"(0) : "edx");
#ifdef __APPLE__
    if ((state & AVX) == AVX) state |= AVX512; /* macOS starts to save these at their first use */
#endif
    return state;
}

static void find_features(void) {
    uint32_t state = saved_state();
    bool found[COUNT(features)];
    /* A hypervisor makes each cpuid slow, so one serves every row of its leaf. */
    for (unsigned i = 0; i < COUNT(features); i++) found[i] = false;
    for (unsigned i = 0; i < COUNT(features); i++) {
        unsigned r[4] = {0, 0, 0, 0};
        if (found[i]) continue;
        __get_cpuid_count(features[i].leaf, features[i].subleaf, &r[EAX], &r[EBX], &r[ECX], &r[EDX]);
        for (unsigned j = i; j < COUNT(features); j++) {
            if (features[j].leaf != features[i].leaf || features[j].subleaf != features[i].subleaf) continue;
            found[j] = true;
            if (r[features[j].word] & features[j].mask && !(features[j].state & ~state)) add(features[j].number);
        }
    }
    for (unsigned level = 0; level < COUNT(levels); level++) {
        for (const uint8_t *needed = levels[level]; *needed; needed++) {
            if (!has(*needed)) return;
        }
        add(FIRST_LEVEL + level);
    }
}

static void find_intel_model(unsigned model) {
    for (unsigned i = 0; i < COUNT(intel_models); i++) {
        for (const uint8_t *known = intel_models[i].models; *known; known++) {
            if (*known != model) continue;
            __cpu_model.type = intel_models[i].type;
            __cpu_model.subtype = intel_models[i].subtype;
        }
    }
    if (__cpu_model.subtype == SKYLAKE_AVX512 && has(VNNI)) __cpu_model.subtype = has(BF16) ? COOPER_LAKE : CASCADE_LAKE;
}

static void find_model(void) {
    unsigned r[4];
    __cpuid(0, r[EAX], r[EBX], r[ECX], r[EDX]);
    __cpu_model.vendor = r[EBX] == signature_INTEL_ebx ? INTEL : r[EBX] == signature_AMD_ebx ? AMD : OTHER;
    __cpuid(1, r[EAX], r[EBX], r[ECX], r[EDX]);
    unsigned family = (r[EAX] >> 8 & 0xf) + (r[EAX] >> 20 & 0xff), model = (r[EAX] >> 4 & 0xf) | (r[EAX] >> 12 & 0xf0);
    if (__cpu_model.vendor == INTEL && family == 6) find_intel_model(model);
    for (unsigned i = 0; __cpu_model.vendor == AMD && i < COUNT(amd_models); i++) {
        if (amd_models[i].family != family || amd_models[i].first_model > model) continue;
        __cpu_model.type = amd_models[i].type;
        __cpu_model.subtype = amd_models[i].subtype;
    }
}

/* The priority puts it before a program's own constructors. */
__attribute__((constructor(90))) int __cpu_indicator_init(void) {
    if (!__cpu_model.vendor) {
        find_features();
        find_model();
    }
    return 0;
}
