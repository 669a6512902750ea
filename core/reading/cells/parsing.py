"""Reads one cell: its text, its kind, and its number under each decimal mark."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from ...model import LARGEST, Direction
from ..vocabulary import BENEFIT, BLANK_MARKS, COST, CURRENCY_CODES, DIRECTION_FILLER, label_key

RawCell: TypeAlias = str | float

#: The kinds of cell. BLANK is a mark for "no value", MEASURE a number with a unit, RANGE an uncertain figure, and
#: GRADE a word of a scale. Those from NUMBER on can evaluate an alternative.
EMPTY, BLANK, TEXT, NUMBER, MEASURE, RANGE, GRADE = range(7)

_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?")
CURRENCY = re.compile(rf"[A-Z]{{0,3}}[$€£¥₹₩₽₺₫฿₪₦₱₴]|(?i:{CURRENCY_CODES})\.?")
#: A number with any sign, unit and power, as in -$1,200.50, 1.2e3 kg, 7/10, 300- and the German 12,- €.
_NUMBER = re.compile(
    rf"(?P<sign>[-+])? ?(?P<prefix>{CURRENCY.pattern}|%)? ?(?P<inner>[-+])?"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?\.?)(?:[eE](?P<power>[-+]?[0-9]{1,4}))?(?P<dash>[.,]-+|-$)?"
    rf" ?(?P<suffix>(?:{CURRENCY.pattern}|[%‰°\"★]|/|[^\W\d_])(?:[^\W\d_]|[/°·.$€£%]){{0,14}}[23]?"
    r"|/ ?[0-9]+|[^\W\d_]+/100 ?km)?"
)
#: Characters that show as nothing, and the control codes on which a terminal would act.
_INVISIBLE = dict.fromkeys([*map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"), 0x1B, *range(0x7F, 0xA0)])
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
#: Arabic, Persian, Devanagari, Bengali and Thai digits, each set by its zero.
_DIGITS = {ord(zero) + value: ord(str(value)) for zero in "٠۰०০๐" for value in range(10)}
_LOOKALIKES = str.maketrans("−–—‒‐‑’٫٬٪", "------'.,%") | _DIGITS
#: Dashes, dots, question marks, and the errors of spreadsheets such as #DIV/0! and Err:502.
_BLANK_SIGNS = re.compile(r":?-+:?|\.+|\?+|#+|#[\w/¡¿ ]+[!?]|err:\d+")
#: Enough for the largest number with all its digits.
_LONGEST_NUMBER = 400


class Number(NamedTuple):
    """A cell's value if the decimal mark is a point, and if it is a comma. None where it cannot be."""

    point: float | None
    comma: float | None
    unit: str = ""


class Uncomputed(str):
    """A formula that was saved without its value."""


class Duration(str):
    """A workbook's time or duration, as its hours with a decimal point: `1.5 h`."""

    @classmethod
    def of(cls, hours: float) -> "Duration":
        return cls(f"{repr(hours).removesuffix('.0')} h")

    @property
    def hours(self) -> float:
        return float(self.removesuffix(" h"))


def text_of(cell: RawCell) -> str:
    """Return a cell as a name: trimmed, and a whole number without its `.0`."""
    if not isinstance(cell, str):
        return f"{cell:.15g}"
    if cell.isascii() and cell.isprintable():
        return cell.strip()
    return unicodedata.normalize("NFC", _COLOUR_CODE.sub("", cell).translate(_INVISIBLE)).strip()


def kind_of(cell: RawCell) -> int:
    """Return EMPTY, BLANK, TEXT, NUMBER or MEASURE. A range and a grade count as TEXT here."""
    if not isinstance(cell, str) or _PLAIN_NUMBER.fullmatch(cell):
        return NUMBER
    if isinstance(cell, Uncomputed):
        return BLANK
    if isinstance(cell, Duration):
        return MEASURE
    text = text_of(cell)
    if not text:
        return EMPTY
    if number := parse(text):
        return MEASURE if number.unit else NUMBER
    mark = text.translate(_LOOKALIKES).casefold()
    return BLANK if mark in BLANK_MARKS or _BLANK_SIGNS.fullmatch(mark) else TEXT


def direction_of(text: str) -> Direction | None:
    """Return the direction that a word, a sign, 1 or −1 stands for."""
    if number := parse(text):
        signs: dict[float | None, Direction] = {1: "benefit", -1: "cost"}
        return None if number.unit else signs.get(number.point or number.comma)
    word = label_key(text.lstrip("'"))
    # A longer text may be a phrase, with filler words round the direction.
    if len(word) > 7 and word not in COST:
        word = " ".join(re.sub(DIRECTION_FILLER, "", word.replace("-", " ")).split())
    if word in BENEFIT:
        return "benefit"
    return "cost" if word in COST else None


def cause_of(cell: RawCell) -> str:
    """Return the words that explain a blank after its text in a message, or an empty text."""
    if isinstance(cell, Uncomputed):
        return ", a formula that was never computed (open the workbook in a spreadsheet, and save it)"
    return ", an error" if re.match(r"#[^#]|Err:", text_of(cell)) else ""


def same_unit(first: str, second: str) -> bool:
    """Return whether two units are the same. Letter case and a plural do not matter, except that m is not M."""
    if {first[:1], second[:1]} == {"m", "M"} and len(first) < 4 and first[1:] == second[1:]:
        return False
    return first.casefold().removesuffix("s") == second.casefold().removesuffix("s") and bool(first) == bool(second)


def parse(cell: RawCell) -> Number | None:
    """Return a cell's number and unit, or None if it is no number. A percentage becomes a share: 30% is 0.3."""
    if not isinstance(cell, str):
        return Number(cell, cell) if abs(cell) <= LARGEST else None
    if isinstance(cell, Duration):
        return Number(cell.hours, cell.hours, "h")
    return _parse_text(cell) if len(cell) < _LONGEST_NUMBER else None


@lru_cache(maxsize=2**16)
def _parse_text(cell: str) -> Number | None:
    """Return what a text is worth under each decimal mark, with its unit, or None if it is no number."""
    # A raised digit after a number is a footnote mark or a power, and must not become one more digit.
    if re.search(r"\d[⁰¹²³⁴-⁹①-⑳¼-¾]", cell):
        return None
    text = " ".join(unicodedata.normalize("NFKC", text_of(cell)).translate(_LOOKALIKES).split())
    # Spreadsheets keep a number as text by writing '12 or ="12".
    text = re.sub(r"^'|^=\"(.*)\"$", r"\1", text)
    # Accountants put negatives in brackets.
    text, bracketed = re.subn(r"^([^\d(]{0,5})\(([^()]+)\)([^\d(]{0,5})$", r"\1\2\3", text)
    match = _NUMBER.fullmatch(text)
    if not match:
        return None
    signs = [match["sign"], match["inner"], "-" if match["dash"] == "-" else None, "-" if bracketed else None]
    if sum(map(bool, signs)) > 1:
        return None
    unit = " ".join(filter(None, (match["prefix"], match["suffix"]))).rstrip(".")
    power = int(match["power"] or 0) - {"%": 2, "‰": 3}.get(unit, 0)
    point, comma = (
        _value(match["digits"], mark, other, power, "-" in signs) for mark, other in ((".", ","), (",", "."))
    )
    return None if point is None and comma is None else Number(point, comma, unit)


def _value(digits: str, decimal: str, group: str, power: int, negative: bool) -> float | None:
    """Return the digits times 10 to this power, or None if they do not suit these decimal and grouping marks."""
    whole, _, fraction = digits.partition(decimal)
    if fraction and not fraction.isdigit():
        return None
    if whole and not whole.isdigit():
        # Groups of three, or the Indian twos and then a three, all with one mark.
        grouped = rf"[1-9]\d{{0,2}}([{group}' ])(?:\d{{3}}\1)*\d{{3}}|[1-9]\d?({re.escape(group)})(?:\d\d\2)+\d{{3}}"
        if not re.fullmatch(grouped, whole):
            return None
        whole = re.sub(r"\D", "", whole)
    value = float(f"{whole or 0}.{fraction or 0}e{power}")
    if value > LARGEST:
        return None
    return -value if negative and value else value
