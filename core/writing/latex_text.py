"""Any text in a form that pdfLaTeX, XeLaTeX and LuaLaTeX all take."""

import re
import unicodedata

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon "
    "phi chi psi omega"
)
_MATH = {
    **{chr(ord("α") + place): f"\\{name}" for place, name in enumerate(_GREEK.split())},
    **{
        letter: "\\" + unicodedata.name(letter).split()[-1].capitalize().replace("Lamda", "Lambda")
        for letter in "ΓΔΘΛΞΠΣΥΦΨΩ"
    },
    **{letter: f"\\mathrm{{{latin}}}" for letter, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)},
    **{mark: f"{{}}_{{{plain}}}" for mark, plain in zip("₀₁₂₃₄₅₆₇₈₉₊₋ₓ", "0123456789+-x", strict=True)},
    **{mark: f"{{}}^{{{plain}}}" for mark, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ′", [*"0123456789+-n", r"\prime"], strict=True)},
    **{
        pair[0]: f"\\{pair[1:]}"
        for pair in "≤leq ≥geq ≠neq ≈approx ±pm ×times ÷div ∞infty √surd ∑Sigma ∆Delta µmu ∂partial ↑uparrow "  # noqa: SIM905
        "↓downarrow →rightarrow ←leftarrow ∙cdot ⋅cdot ★star".split()
    },
    "−": "-",
}
_ESCAPES = str.maketrans(
    {mark: f"\\{mark}" for mark in "&%$#_{}"}
    | {mark: f"${command}$" for mark, command in _MATH.items()}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        # At the start of a row these would be taken as arguments of the line break before it.
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        "`": r"\textasciigrave{}",
    }
)
#: Letters that LaTeX's default font encoding lacks, and its T1 encoding has.
_NEEDS_T1 = re.compile("[ĄąĘęĮįǪǫŲųĐđÐðÞþŊŋ«»‹›„‚]")
_LONG_WORD = 14


def escaped(text: str, *, breakable: bool = True) -> str:
    """On one line. If `breakable`, a long word may be broken, so that it cannot run off the page."""
    words = []
    for word in unicodedata.normalize("NFC", re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)).split():
        pieces = re.findall(".{1,8}", word) if breakable and len(word) > _LONG_WORD else [word]
        words.append(r"\allowbreak{}".join(piece.translate(_ESCAPES) for piece in pieces))
    line = " ".join(words).replace("--", "-{}-")
    return _NEEDS_T1.sub(lambda letter: rf"{{\fontencoding{{T1}}\selectfont {letter[0]}}}", line)


def stand_ins(source: str) -> list[str]:
    """Lines that make pdfLaTeX print a question mark, and go on, for each character that it does not know."""
    letters = sorted({letter for letter in source if ord(letter) > 0xFF and letter not in "“”‘’–—…€"})
    command = r"\csname u8:\detokenize{%s}\endcsname"
    return [rf"\expandafter\providecommand{command % letter}{{?}}" for letter in letters]
