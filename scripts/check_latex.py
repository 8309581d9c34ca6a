"""Compiles every committed table with pdflatex, and fails if one leaves the page or has no label.

Needs Debian's texlive-latex-recommended. `python scripts/check_latex.py [tables.pdf]`
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

FAULTS = r"^(?:Overfull \\[hv]box|LaTeX Warning: (?:Float too large|Label .* multiply)|! ).*"


def main() -> int:
    tables = sorted(Path("paper_tables").resolve().glob("*/*.tex"))
    faults = [f"{t}: no label" for t in tables if r"\label{" not in t.read_text()]
    body = "".join(rf"\typeout{{TABLE {t.name}}}\input{{{t}}}\clearpage" "\n" for t in tables)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "all.tex").write_text(
            rf"\documentclass{{article}}\usepackage{{booktabs}}\begin{{document}}{body}\end{{document}}"
        )
        for _ in range(2):  # the second pass meets the labels
            command = ["pdflatex", "-interaction=nonstopmode", "all.tex"]
            log = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
        for table, part in zip(tables, log.split("TABLE ")[1:], strict=False):
            faults += [f"{table}: {line}" for line in re.findall(FAULTS, part, re.MULTILINE)]
        faults += re.findall(FAULTS, log.split("TABLE ")[0], re.MULTILINE)
        if log.count("TABLE ") != len(tables):
            faults.append("pdflatex stopped early")
        for copy in sys.argv[1:]:
            shutil.copy(Path(folder, "all.pdf"), copy)
    print(*faults, f"{len(tables)} tables, {len(faults)} faults", sep="\n")
    return bool(faults) or not tables


if __name__ == "__main__":
    sys.exit(main())
