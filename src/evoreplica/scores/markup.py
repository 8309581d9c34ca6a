"""A cell's text as a reader sees it. A command that may change a number is left as it is."""

import re
import unicodedata

from evoreplica.display.latex import SIGNS

_FONT = r"(?:text|math)(?:bf|it|rm|sf|tt|sc|normal)|underline|uline|emph|bm|boldsymbol|text|mbox"
_SWITCH = r"bf|it|em|rm|sc|tt|bfseries|itshape|boldmath|small|footnotesize|scriptsize|tiny"
_EMPHASIS = re.compile(
    rf"""\\(?:{_FONT})\ ?\{{((?:[^{{}}]|\{{[^{{}}]*\}})*)\}}
    | \{{\\(?:{_SWITCH})\b\ ?([^{{}}]*)\}}
    | <(?:b|i|u|em|strong|ins|code)>([^<]*)</\w+>
    | (?<![\w*])\*\*(\S[^*]*\*?)\*\*(?![\w*])
    | ^\*([^*]+)\*$ | ^__(.+)__$ | ^`(.+)`$ | ^\$(\w+)\$$""",
    re.VERBOSE | re.IGNORECASE,
)

ARGUMENT = r"(?:\s*\[[^\]]*\])*\s*\{(?:[^{}]|\{[^{}]*\})*\}"  # after its options
_UNSEEN = re.compile(
    rf"""\\(?:multirow|resizebox)\*?(?:{ARGUMENT})(?:{ARGUMENT}|\*)
    | \\(?:(?:cell|row|text)?color|cite[a-z]*|footnote|tnote|label|caption|[hv]space\*?|[hv]?phantom
        |cline|hhline|cmidrule(?:\(\w*\))?|noalign|rotatebox|parbox|textsuperscript){ARGUMENT}
    | \\(?:hline|hdashline|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|end(?:last)?foot
        |makecell|shortstack|thead|num|centering|strut|{_FONT}|{_SWITCH})(?![a-zA-Z])(?:\[[^\]]*\])?
    | (?<!\\)\$ | \\[()!]""",
    re.VERBOSE,
)
_SPELT = {name: sign for sign, name in SIGNS.items()} | {
    **{"dag": "†", "ddag": "‡", "ge": "≥", "le": "≤", "ast": "*", "textpm": "±", "textbar": "|"},
    **{"textless": "<", "textgreater": ">", "textasciitilde": "~", "textasciicircum": "^"},
    **{"textbackslash": "\\", "quad": " ", "\\": " ", ",": " ", ";": " ", " ": " "},
    **{sign: sign for sign in "&%$#_{}"},
}
_ACCENTS = dict(zip("`'^~\"", "\u0300\u0301\u0302\u0303\u0308", strict=True))


def tidy(text: str) -> str:
    """Without stray spaces, invisible characters, and the marks of bold type and its like."""
    words = unicodedata.normalize("NFC", text).split()
    text = " ".join("".join(filter(str.isprintable, word)) for word in words).strip()
    for _ in range(3):  # they nest
        text, count = _EMPHASIS.subn(lambda found: found[found.lastindex or 0], text)
        if not count:
            break
    return text.strip()


def from_markdown(cell: str) -> str:
    cell = re.sub(
        r"(?<!\\)\[([^\[\]]*)\]\((?=[a-zA-Z#/]|\.\.?/)[^()]*\)|<br ?/?>", r"\1 ", cell
    ).strip()
    cell = re.sub(r"^_([^_].*)_$", r"\1", cell)
    return re.sub(r"\\([^\w\s]|_)", r"\1", cell)


def from_latex(cell: str) -> str:
    def spelt(found: re.Match[str]) -> str:
        if found["accent"]:
            return found["letter"] + _ACCENTS[found["accent"]]
        if name := found["word"] or found["sign"]:
            return _SPELT.get(name, found[0])
        return {"~": " ", "--": "–"}.get(found[0], "")

    cell = " ".join(_UNSEEN.sub("{}", cell).split())
    if re.match(r"[{} ]*[-+]?[\d.]", cell):  # a lowered spread
        cell = re.sub(r"_ ?\{(?:\\pm)? ?([^{}]*)\}", r" (\1)", cell)
    return re.sub(
        r"""\\(?P<accent>[`'^~"])\{?(?P<letter>\w)|\\(?P<word>[a-zA-Z]+)|\\(?P<sign>.)|[{}~]|--""",
        spelt,
        cell,
    )
