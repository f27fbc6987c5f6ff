"""Passes an interrupt on to runs in other threads, since Python raises it in the main one alone.

A signal handler will not do: only the main thread can set one, and Jupyter resets it for each cell.
"""

import sys
import threading
import time
from collections.abc import Callable

# A pool's thread that starts a run so soon after an interrupted one has taken it from the queue.
_QUEUE_SECONDS = 1.0
_thread = threading.local()


def of_main_thread() -> Callable[[], None]:
    """A check that raises KeyboardInterrupt if the main thread is being ended or interrupted."""
    main = threading.main_thread()
    if threading.current_thread() is main:
        return lambda: None
    earlier = getattr(sys, "last_value", None)
    queued = time.monotonic() < getattr(_thread, "stopped", -_QUEUE_SECONDS) + _QUEUE_SECONDS

    def check() -> None:
        # The first is set while `with ThreadPoolExecutor()` waits, the second if nothing caught it.
        handled: object = sys._current_exceptions().get(main.ident or 0)
        handled = handled[1] if isinstance(handled, tuple) else handled
        uncaught = getattr(sys, "last_value", None)
        fresh = uncaught is not earlier and isinstance(uncaught, KeyboardInterrupt)
        if queued or fresh or isinstance(handled, KeyboardInterrupt | SystemExit):
            raise KeyboardInterrupt

    return check


def note_stop() -> None:
    _thread.stopped = time.monotonic()
