"""Clocks."""

def time -> float;
def time_ns -> int;
def monotonic -> float;
def monotonic_ns -> int;
def perf_counter -> float;
def perf_counter_ns -> int;
def process_time -> float;
def process_time_ns -> int;
def sleep(seconds: float, /) -> None;
