"""Keeps the figures in the README, docs/ and notebooks/ equal to the tables'.

A page marks each as `<!--name-->value<!--/-->`, which Markdown viewers show as the value alone.
`python -m evoreplica.publish.manual` rewrites the values.
"""

import json
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from evoreplica.core.files import write_text
from evoreplica.core.settings import InputError
from evoreplica.display.phrases import listing
from evoreplica.display.tables import markdown_rows
from evoreplica.experiment.results import Facts, Results, scored_results, stored_results
from evoreplica.experiment.storage import read_runs
from evoreplica.publish.answer import ORDER, Answer, answer_of

MARKED = re.compile(r"<!--([\w.]+)-->(.*?)<!--/-->", re.DOTALL)


def _block(rows: Iterable[str]) -> str:
    return "\n".join(["", "", *rows, "", ""])


def _plain_block(rows: list[dict[str, Any]]) -> str:
    """For cells that hold Markdown."""
    lines = [rows[0].keys(), ["---"] * len(rows[0]), *(row.values() for row in rows)]
    return _block(f"| {' | '.join(map(str, line))} |" for line in lines)


def _claims(answer: Answer) -> str:
    rows = [
        {"Claim": words, "Verdict": claim.verdict, "Note": claim.note}
        for words, claim in answer.named
    ]
    return _block(markdown_rows(pd.DataFrame(rows, dtype=object)))


def _pictures(results: Results) -> Facts:
    """Each figure with its caption, as a page of docs/ shows it."""
    about, found = results.about, Facts()
    for name, figure in about.figures.items():
        file = f"../figures/{about.key}/{results.paper.file(name, 'png').name}"
        picture = f"![{about.title}: {name.replace('_', ' ')}]({file})"
        found[f"figure.{name}"] = f"\n{picture}\\\n*{figure.caption}*\n"
    return found


def paper_facts(results: Results) -> Facts:
    about = results.about
    facts = about.module("facts").facts(results) | _pictures(results)
    facts["summary"] = about.summary
    if about.scored:
        answer = answer_of(results)
        cells = {**answer.own, "rivals": answer.rivals, "apart": answer.apart}
        facts |= {name: counts.share for name, counts in cells.items()}
        facts |= {
            "claims": _claims(answer),
            "reference": about.reference,
            "outcome": answer.outcome,
        }
    return {f"{about.key}.{name}": value for name, value in facts.items()}


def _three_questions(answer: Answer) -> dict[str, str]:
    about, verdicts = answer.about, Counter(claim.verdict for _, claim in answer.headlines)
    held = listing(f"{verdicts[v]} {v}" for v in ORDER if verdicts[v])
    others = len(answer.named) - len(answer.headlines)
    return {
        "Paper": f"[{about.title}](docs/{about.page})",
        "Outcome": f"**{answer.outcome}**",
        "Do its numbers come out?": f"{answer.best.share}, {about.titles[answer.reading]}",
        "From its text alone?": answer.own["literal"].share,
        "Do its three main conclusions hold?": held
        + f"; {others} lesser claim is contradicted" * bool(others),
    }


def _answers(answers: list[Answer]) -> Facts:
    cells = [
        {"Paper": one.about.title}
        | {f"Its own, `{reading}`": cells for reading, cells in one.own.items()}
        | {"Its competitors'": one.rivals}
        for one in answers
    ]
    return {
        "answers": _plain_block(list(map(_three_questions, answers))),
        "cells": _plain_block(cells),
    }


def _processors(provenance: Mapping[str, Any]) -> str:
    return ", ".join(sorted({one["platform"].split()[-1] for one in provenance["environments"]}))


def _costs(default: Iterable[Results]) -> Facts:
    rows, processors = [], []
    for results in default:
        provenance, runs = results.provenance, read_runs(results.archive.runs)[0]
        processors.append(_processors(provenance))
        rows.append(
            {
                "Target": f"`{results.about.key}`",
                "Jobs": provenance["jobs"],
                "Runs": len(runs),
                "CPU minutes": provenance["cpu_seconds"] / 60,
                "Of which start-up": (
                    provenance["cpu_seconds"] - runs["cpu_seconds"].to_numpy().sum()
                )
                / 60,
                "Largest job, MB": provenance["peak_job_megabytes"],
            }
        )
    table = pd.DataFrame(rows).set_index("Target")
    total = table.sum().to_dict() | {"Largest job, MB": table["Largest job, MB"].max()}
    table.loc["all"] = total
    specs = dict.fromkeys(table, "{:,.0f}") | dict.fromkeys(table.columns[2:4], "{:.1f}")
    text = pd.DataFrame({column: table[column].map(spec.format) for column, spec in specs.items()})
    text["Processor"] = [*processors, "–"]
    return {
        "costs": _plain_block(text.reset_index().to_dict("records")),
        "cpu_hours": f"{total['CPU minutes'] / 60:.1f}",
    }


def all_facts(root: Path) -> Facts:
    found = stored_results({}, root)
    facts = _costs(results for results in found if not results.about.data_setting)
    facts |= _answers(list(map(answer_of, scored_results(root))))
    for results in found:
        facts |= paper_facts(results) if results.about.is_scored else {}
    for table in root.glob("benchmarks/measured/*.csv"):
        rows = pd.read_csv(table, dtype=str, keep_default_na=False)
        facts[f"measured.{table.stem}"] = _plain_block(rows.to_dict("records"))
    return facts


def filled(text: str, facts: Mapping[str, object], keep_marks: bool = True) -> str:
    def value(match: re.Match[str]) -> str:
        if match[1] not in facts:
            raise InputError(f"a page asks for the unknown figure {match[1]!r}")
        return f"<!--{match[1]}-->{facts[match[1]]}<!--/-->" if keep_marks else str(facts[match[1]])

    return MARKED.sub(value, text)


def drifted(root: Path) -> dict[Path, str]:
    """The pages whose figures are not the tables', each with its corrected text."""
    facts, pages = all_facts(root), [root / "README.md", *sorted(root.glob("docs/*.md"))]
    in_json = {name: json.dumps(str(v), ensure_ascii=False)[1:-1] for name, v in facts.items()}
    values = dict.fromkeys(pages, facts) | dict.fromkeys(root.glob("notebooks/*.ipynb"), in_json)
    texts = {page: page.read_text(encoding="utf-8") for page in values}
    return {page: new for page, old in texts.items() if (new := filled(old, values[page])) != old}


if __name__ == "__main__":
    for page, text in drifted(Path()).items():
        write_text(page, text)
        print(f"updated {page}")
