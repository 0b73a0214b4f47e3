"""matplotlib with our settings, whatever the caller's are."""

import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import matplotlib.style

SVG_METADATA = {"Date": None, "Creator": "postproc"}
_COMMON = {"svg.fonttype": "none", "svg.hashsalt": "postproc", "font.sans-serif": ["DejaVu Sans", "Arial"]}
_LOCK = threading.Lock()


@contextmanager
def own_style(settings: Mapping[str, Any]) -> Iterator[None]:
    """Only the global settings can keep SVG text as text. The caller's own are shut out meanwhile, and put back."""
    with _LOCK, matplotlib.style.context(["default", {**_COMMON, **settings}]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield
