"""Python's exceptions."""

class BaseException {
    def __init__(*args: any) -> None;
    @property def args -> tuple[any, ...];
}

class SystemExit(BaseException) {
    @property def code -> any;
}

class KeyboardInterrupt(BaseException) {}
class GeneratorExit(BaseException) {}
class Exception(BaseException) {}

class ArithmeticError(Exception) {}
class FloatingPointError(ArithmeticError) {}
class OverflowError(ArithmeticError) {}
class ZeroDivisionError(ArithmeticError) {}

class AssertionError(Exception) {}
class AttributeError(Exception) {}
class BufferError(Exception) {}
class EOFError(Exception) {}
class ImportError(Exception) {}
class ModuleNotFoundError(ImportError) {}
class MemoryError(Exception) {}
class ReferenceError(Exception) {}
class StopAsyncIteration(Exception) {}
class StopIteration(Exception) {}
class SyntaxError(Exception) {}
class SystemError(Exception) {}
class TypeError(Exception) {}

class LookupError(Exception) {}
class IndexError(LookupError) {}
class KeyError(LookupError) {}

class NameError(Exception) {}
class UnboundLocalError(NameError) {}

class RuntimeError(Exception) {}
class NotImplementedError(RuntimeError) {}
class RecursionError(RuntimeError) {}

class ValueError(Exception) {}
class UnicodeError(ValueError) {}
class UnicodeDecodeError(UnicodeError) {}
class UnicodeEncodeError(UnicodeError) {}

class OSError(Exception) {
    @property def errno -> int | None;
    @property def strerror -> str | None;
    @property def filename -> str | None;
}

class BlockingIOError(OSError) {}
class ConnectionError(OSError) {}
class BrokenPipeError(ConnectionError) {}
class ConnectionAbortedError(ConnectionError) {}
class ConnectionRefusedError(ConnectionError) {}
class ConnectionResetError(ConnectionError) {}
class FileExistsError(OSError) {}
class FileNotFoundError(OSError) {}
class InterruptedError(OSError) {}
class IsADirectoryError(OSError) {}
class NotADirectoryError(OSError) {}
class PermissionError(OSError) {}
class TimeoutError(OSError) {}

class Warning(Exception) {}
class DeprecationWarning(Warning) {}
class RuntimeWarning(Warning) {}
class UserWarning(Warning) {}
