"""An X server without a monitor, and a user's hands and eyes on it."""

import ctypes
import os
import subprocess
import time
from contextlib import contextmanager

PATIENCE = 90


def until(condition, explain=lambda: "it did not happen"):
    """Wait for something that must happen soon, and return it."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, explain()
        time.sleep(0.05)
    return result


@contextmanager
def open_screen():
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield Screen(f":{int(server.stdout.readline())}")
        finally:
            server.terminate()


class _ClientMessage(ctypes.Structure):
    _fields_ = [
        ("type", ctypes.c_int),
        ("serial", ctypes.c_ulong),
        ("is_sent", ctypes.c_int),
        ("display", ctypes.c_void_p),
        ("window", ctypes.c_ulong),
        ("kind", ctypes.c_ulong),
        ("format", ctypes.c_int),
        ("data", ctypes.c_long * 17),  # pads it to an XEvent
    ]


class Screen:
    def __init__(self, display):
        self.display = display

    def _run(self, *command):
        env = os.environ | {"DISPLAY": self.display, "LC_ALL": "C.UTF-8"}
        done = subprocess.run(list(map(str, command)), env=env, capture_output=True, timeout=PATIENCE)
        return done.stdout.decode().strip()

    def do(self, *words):
        return self._run("xdotool", *words)

    def window_of(self, pid):
        return self.do("search", "--onlyvisible", "--pid", pid)

    def text(self, window):
        """Select the whole page and copy it. There is no mouse: WebKit lets a click overtake waiting keys."""
        self.do("windowfocus", window, "key", "ctrl+a", "ctrl+c")
        return self._run("xclip", "-out", "-selection", "clipboard")

    def close(self, window):
        """Send what a window manager sends for the close button, which xdotool cannot."""
        x11 = ctypes.CDLL("libX11.so.6")
        x11.XOpenDisplay.restype = ctypes.c_void_p
        display = ctypes.c_void_p(x11.XOpenDisplay(self.display.encode()))
        protocols, delete = (
            x11.XInternAtom(display, name, 0) for name in (b"WM_PROTOCOLS", b"WM_DELETE_WINDOW")
        )
        event = _ClientMessage(type=33, window=int(window), kind=protocols, format=32, data=(delete,))
        x11.XSendEvent(display, ctypes.c_ulong(int(window)), 0, ctypes.c_long(0), ctypes.byref(event))
        x11.XCloseDisplay(display)
