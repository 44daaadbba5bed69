/* The choice of a build. It is part of the launcher, and also libsweepisa.so, for programs that load the engine. */

#include "isa.h"

#include <cpuid.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

/* The levels v2, v3 and v4 of the x86-64 psABI. */
enum isa { NO_ISA = -1, BASELINE, AVX2, AVX512 };

static const char *const names[] = {"baseline", "avx2", "avx512"};

/* The bits of XCR0 by which the operating system says that it saves these registers. */
enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xe6 };

struct registers {
    unsigned eax, ebx, ecx, edx;
};

/* All zero if the processor lacks the leaf. */
static struct registers cpuid(unsigned leaf)
{
    struct registers found = {0, 0, 0, 0};
    __get_cpuid_count(leaf, 0, &found.eax, &found.ebx, &found.ecx, &found.edx);
    return found;
}

static unsigned saved_registers(void)
{
    unsigned low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}

static bool has(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

static enum isa processor_isa(void)
{
    unsigned basic = cpuid(1).ecx;
    unsigned structured = cpuid(7).ebx;
    unsigned extended = cpuid(0x80000001).ecx;
    unsigned saved = has(basic, bit_OSXSAVE) ? saved_registers() : 0;

    bool v2 = has(basic, bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_CMPXCHG16B)
        && has(extended, bit_LAHF_LM);
    bool v3 = has(basic, bit_AVX | bit_FMA | bit_F16C | bit_MOVBE)
        && has(structured, bit_AVX2 | bit_BMI | bit_BMI2)
        && has(extended, bit_LZCNT)
        && has(saved, SAVES_YMM);
    bool v4 = has(structured, bit_AVX512F | bit_AVX512BW | bit_AVX512CD | bit_AVX512DQ | bit_AVX512VL)
        && has(saved, SAVES_ZMM);

    if (!v2) {
        return NO_ISA;
    }
    if (!v3) {
        return BASELINE;
    }
    return v4 ? AVX512 : AVX2;
}

static enum isa named_isa(const char *name)
{
    for (int isa = BASELINE; isa <= AVX512; isa++) {
        if (strcasecmp(name, names[isa]) == 0) {
            return isa;
        }
    }
    return NO_ISA;
}

int sweep_choose_library(const char *folder, char *text, size_t size)
{
    const char *setting = getenv("SWEEP_ISA");
    enum isa cap = setting == NULL || *setting == '\0' ? AVX512 : named_isa(setting);
    if (cap == NO_ISA) {
        snprintf(text, size, "SWEEP_ISA: there is no instruction set '%.40s'. Choose from: avx512, avx2, baseline.",
                 setting);
        return SWEEP_BAD_INPUT;
    }

    enum isa supported = processor_isa();
    if (supported == NO_ISA) {
        snprintf(text, size, "this processor lacks x86-64-v2 (SSE4.2 and POPCNT), which the native build needs.");
        return SWEEP_FAILED;
    }

    enum isa best = supported < cap ? supported : cap;
    for (int isa = best; isa >= BASELINE; isa--) {
        int length = snprintf(text, size, "%s/libsweep-%s.so", folder, names[isa]);
        if ((size_t)length < size && access(text, F_OK) == 0) {
            return SWEEP_DONE;
        }
    }

    snprintf(text, size,
             "'%s' has no libsweep-%s.so, and no lower build. Keep sweep beside its libraries (a link to it may be "
             "anywhere), and publish it for every instruction set that it will meet.",
             folder, names[best]);
    return SWEEP_FAILED;
}
