"""A parameter's values, as pandas reads them from a table."""

from numbers import Real
from typing import Any

import pandas as pd


def is_number(value: Any) -> bool:
    """An unset threshold is null, which is no number."""
    return isinstance(value, Real) and not pd.isna(float(value))


def text_of(value: Any) -> str:
    if isinstance(value, str):
        return value
    if hasattr(value, "__len__"):
        return f"[{', '.join(map(text_of, value))}]" if len(value) > 0 else "unset"
    return "unset" if pd.isna(value) else f"{value:.15g}"
