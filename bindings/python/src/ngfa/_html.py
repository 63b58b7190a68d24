"""The summary of a model that a notebook shows. All text from the user's data is escaped."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from typing import Any

import pandas as pd

FALSE_DISCOVERY_RATE = 0.05
MOST_FACTORS = 30


def summary_html(
    summary: Mapping[str, Any],
    variance: pd.DataFrame,
    factors: pd.DataFrame | None,
    associations: pd.DataFrame | None,
    outcome: pd.DataFrame | None,
) -> str:
    views = ", ".join(f"{view['name']} ({view['features']} features)" for view in summary["views"])
    parts = [
        f"<p><strong>ngfa model:</strong> {summary['factors']} factors in {summary['samples']} samples of"
        f" {escape(views)}.</p>",
        "<p>Variance explained, by factor and view:</p>",
        html_table(factor_rows(variance, factors, associations), MOST_FACTORS + 1),
    ]
    if outcome is not None:
        parts += ["<p>The outcome in samples left out:</p>", html_table(outcome.round(2).set_index("column"), None)]
    if summary["warnings"]:
        items = "".join(f"<li>{escape(text)}</li>" for text in summary["warnings"])
        parts.append(f"<details><summary>Notes and warnings</summary><ul>{items}</ul></details>")
    return f"<div>{''.join(parts)}</div>"


def factor_rows(variance: pd.DataFrame, factors: pd.DataFrame | None, links: pd.DataFrame | None) -> pd.DataFrame:
    columns = [variance.T.apply(lambda shares: shares.map("{:.1%}".format))]
    if factors is not None and "stability" in factors and factors["stability"].notna().any():
        columns.append(factors[["stability", "reproducible"]].round(2))
    if links is not None:
        found = links[links["q"] < FALSE_DISCOVERY_RATE].sort_values("q")
        columns.append(found.groupby("factor")["column"].agg(", ".join).to_frame("goes with (q < 0.05)"))
    rows: pd.DataFrame = pd.concat(columns, axis=1)
    return rows.rename_axis(index=None, columns=None)


def html_table(table: pd.DataFrame, most_rows: int | None) -> str:
    return table.to_html(escape=True, na_rep="", border=0, max_rows=most_rows)
