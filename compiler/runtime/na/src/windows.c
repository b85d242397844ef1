/* The platform on Windows. */
#define _CRT_RAND_S
#include "system.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <stdlib.h>
#include <windows.h>

enum { STACK_RESERVE = 256 << 10 };

static SRWLOCK lock = SRWLOCK_INIT;
static uintptr_t main_stack_limit;

void jrt_lock(void) { AcquireSRWLockExclusive(&lock); }
void jrt_unlock(void) { ReleaseSRWLockExclusive(&lock); }

static LONG WINAPI on_fault(EXCEPTION_POINTERS *fault) {
    if (fault->ExceptionRecord->ExceptionCode == EXCEPTION_STACK_OVERFLOW)
        jrt_fatal("RecursionError: maximum recursion depth exceeded\n");
    return EXCEPTION_CONTINUE_SEARCH;
}

uintptr_t jrt_start_process(void) {
    ULONG guarantee = 64 << 10;
    MEMORY_BASIC_INFORMATION stack;
    SetConsoleOutputCP(CP_UTF8);
    SetThreadStackGuarantee(&guarantee);
    SetUnhandledExceptionFilter(on_fault);
    if (VirtualQuery(&guarantee, &stack, sizeof stack))
        main_stack_limit = (uintptr_t)stack.AllocationBase + STACK_RESERVE;
    return main_stack_limit;
}

uintptr_t jrt_enlarge_stack(void) { return main_stack_limit; }

static int64_t ticks_of(FILETIME time) { return (int64_t)time.dwHighDateTime << 32 | time.dwLowDateTime; }

int64_t jrt_clock_ns(enum clock which) {
    const int64_t unix_epoch = 116444736000000000, tick_ns = 100, billion = 1000000000;
    FILETIME now, ended, kernel, user;
    LARGE_INTEGER count, rate;
    switch (which) {
    case WALL_CLOCK: GetSystemTimeAsFileTime(&now); return (ticks_of(now) - unix_epoch) * tick_ns;
    case PROCESS_CLOCK:
        GetProcessTimes(GetCurrentProcess(), &now, &ended, &kernel, &user);
        return (ticks_of(kernel) + ticks_of(user)) * tick_ns;
    default:
        QueryPerformanceCounter(&count);
        QueryPerformanceFrequency(&rate);
        return count.QuadPart / rate.QuadPart * billion + count.QuadPart % rate.QuadPart * billion / rate.QuadPart;
    }
}

void jrt_sleep_ns(int64_t duration) { Sleep((DWORD)((duration + 999999) / 1000000)); }

void jrt_entropy(void *data, size_t size) {
    for (size_t i = 0; i < size; i++) {
        unsigned value;
        if (rand_s(&value) != 0) jrt_fatal("OSError: the system gives no random bytes\n");
        ((char *)data)[i] = (char)value;
    }
}
#endif
