/* A stub of the unwinder that comes with glibc systems, which C that is compiled with -fexceptions calls. */
#define STUB(name) \
    __attribute__((visibility("default"))) void name(void) {}

STUB(_Unwind_Backtrace)
STUB(_Unwind_DeleteException)
STUB(_Unwind_FindEnclosingFunction)
STUB(_Unwind_ForcedUnwind)
STUB(_Unwind_GetCFA)
STUB(_Unwind_GetDataRelBase)
STUB(_Unwind_GetGR)
STUB(_Unwind_GetIP)
STUB(_Unwind_GetIPInfo)
STUB(_Unwind_GetLanguageSpecificData)
STUB(_Unwind_GetRegionStart)
STUB(_Unwind_GetTextRelBase)
STUB(_Unwind_RaiseException)
STUB(_Unwind_Resume)
STUB(_Unwind_Resume_or_Rethrow)
STUB(_Unwind_SetGR)
STUB(_Unwind_SetIP)
STUB(__gcc_personality_v0)
