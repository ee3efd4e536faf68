"""Draws a sweep's plots with Matplotlib, since the module has no Qt."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from matplotlib.figure import Figure

from ochlos._native import core


def _literal(text: str) -> str:
    """Matplotlib takes dollar signs for mathematics."""
    return text.replace("$", r"\$")


class Plots(Mapping[str, Figure]):
    """Each is drawn anew when it is asked for."""

    def __init__(self, ledger: core.Ledger) -> None:
        self._plots = {plot[0]: plot for plot in ledger.plots()}

    def __getitem__(self, name: str) -> Figure:
        _, title, x_label, y_label, categories, series = self._plots[name]
        figure = Figure(figsize=(4.72, 3.4), layout="constrained")
        axes = figure.add_subplot()
        marks, labels = [], []
        for label, kind, code, points in series:
            x, y = points.T
            colour = f"#{code:06x}"
            if kind == "band":
                axes.fill(x, y, color=colour, alpha=0.2, linewidth=0)
            elif kind == "line":
                axes.plot(x, y, color=colour, linewidth=1.2)
            else:
                drawn = axes.plot(x, y, "o", color=colour, markersize=4 if kind == "marks" else 2.5)
                marks += drawn if label else []
                labels += [_literal(label)] if label else []
        axes.set_title(_literal(title), fontsize=9, loc="left")
        axes.set_xlabel(_literal(x_label), fontsize=9)
        axes.set_ylabel(_literal(y_label), fontsize=9)
        if categories:
            axes.set_xticks(range(1, len(categories) + 1), map(_literal, categories), rotation=30, ha="right")
            axes.set_xlim(0.5, len(categories) + 0.5)
        if labels:
            figure.legend(marks, labels, loc="outside lower left", ncols=2, fontsize=8, frameon=False)
        axes.tick_params(labelsize=8)
        axes.grid(axis="y", alpha=0.3)
        axes.spines[["top", "right"]].set_visible(False)
        return figure

    def __iter__(self) -> Iterator[str]:
        return iter(self._plots)

    def __len__(self) -> int:
        return len(self._plots)

    def __repr__(self) -> str:
        return f"<Plots {list(self)}>"

    def save(self, folder: Path) -> None:
        for name, figure in self.items():
            pending = folder / f".{name}.part"
            figure.savefig(pending, format="svg")
            pending.replace(folder / f"{name}.svg")
