"""Decodes a file's bytes, and guesses its code page if it is not Unicode."""

import codecs
import math
import re
from collections import Counter

from ...model import quoted
from ..options import FileNotes, ReadError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x1B)])
#: How much of a file, and how many of its words beyond ASCII, are looked at to guess its encoding.
_SAMPLE_BYTES = 2_000_000
_SAMPLE_WORDS = 500
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "gb18030": "Simplified Chinese (GBK)",
    "big5": "Traditional Chinese (Big5)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean (Windows-949)",
    "mac_roman": "Western European (Mac)",
}
#: The letters beyond ASCII of each language that a code page serves, the commonest first.
_WESTERN = ("éèàêçôîâïëœùûü", "ãçéáíóêõúâôàºª", "óíáéñúüºª", "üäößé", "äåöøæéü", "àèòéìùóíúïç")
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": ("íáěýřčéšžůúňťďó", "áíýčúžšéľťôňóäďĺŕ", "łęóąśżćńź", "áéóöőíüúű", "ăţşîâ", "čšžćđ"),
    "cp1254": ("ıüşçğöİâîû",),
    "cp1257": ("šėųžąūčįę", "āīēšūņļžķģč"),
    "cp1251": ("оаеинтрсвклмдпуяыьгзбчійхжшюцщфэїєёъ",),
    "cp1253": ("αοιτενρσκςμπηλυίάέόδγήωύχφθώβξζψϊΐ",),
    "cp1255": ("יוהלמרתאבנשםדקעחפסכטןגצזךףץ",),
    "cp1256": ("اليمورنتبةدسعكفهقحجشصطىخأإزضغذثئءظآؤپچگکژ",),
    "mac_roman": _WESTERN,
}
#: For the code pages with two bytes to a character, the pairs that stand for the common ones.
_COMMON_PAIRS = {
    "gb18030": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "big5": rb"[\xa1\xa4-\xc5].",
    "cp932": rb"[\x81-\x83\x88-\x97].",
}
#: How much more evidence each needs than Windows-1252. It is 2 for the others.
_RARITY = {"cp1252": 0, "cp1254": 1.5, "gb18030": 1, "cp1257": 4, "mac_roman": 3}
_COMMON_SIGNS = "€£°µ²³×±’‘“”„–—…®™§«»·،\xa0"
#: What the wrong code page makes of a word: a capital or a sign inside it, a mix of scripts, a run of accents, or a
#: letter in a place where its language never has it.
_GARBLED = re.compile(
    r"[a-zß-ÿа-яά-ώ](?=[À-ÞŠŽŸŒА-ЯΆ-Ω])|[a-z][^\w\s’·–—\0-\x7f][a-z]|[A-Za-z][Ͱ-ۿ]|[Ͱ-ۿ][A-Za-z]|[À-ž](?=[À-ž]{2})"
    r"|[£¥¯³¹¾¿][a-z]|õ(?!e)|ì\w|èí|íè|\b[α-ω]{4,}\b|[ךםןףץςة]\w|[כמנצσ]\b"
)


def label_of(encoding: str) -> str:
    return ENCODINGS.get(encoding.removesuffix("-sig"), encoding)


def decode(data: bytes, encoding: str | None, notes: FileNotes) -> str:
    """Return a file's text. A byte-order mark outranks `encoding`, and a code page that is guessed gets a notice."""
    certain = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), encoding) or _unicode_form(data)
    notes.encoding = name = certain or _code_page(data)
    try:
        text = data.decode(name)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise ReadError(f"Line {line:,} is not valid {label_of(name)} text.", "encoding") from None
    except (LookupError, ValueError):
        raise ReadError(f"There is no encoding named {quoted(name)}. Try utf-8, cp1252 or gbk.", "encoding") from None
    text = text.rstrip("\0\x1a")
    # Searching the bytes is much faster than searching the text.
    suspect = not name.startswith("utf-8") or any(byte in data for byte in _CONTROLS)
    if suspect and (control := re.search(r"[\x00-\x08\x0e-\x1a\ud800-\udfff]", text)):
        line = text.count("\n", 0, control.start()) + 1
        raise ReadError(
            f"The file is neither text nor a workbook: line {line:,} has a control character. "
            "Save the table as CSV, xlsx, xls or ods."
        )
    if not certain and (sample := re.search(r"\w{0,12}[^\x00-\x7f]+\w{0,12}", text[:1_000_000])):
        notes.note(
            f"The file is not UTF-8, and is read as {label_of(name)}. "
            f"Check that {quoted(sample[0][:30])} is spelled right.",
            "encoding",
        )
    return text


def _unicode_form(data: bytes) -> str | None:
    """Return the form of Unicode of a file without a byte-order mark, or None if it has a code page."""
    # In UTF-16, every other byte of a digit or a Latin letter is zero.
    start = data[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    if data.isascii() or _decodes(data, "utf-8"):
        return "utf-8"
    # Other code pages seldom form UTF-8 by chance, so this is UTF-8 with a few stray bytes, which get an error.
    text = data[:_SAMPLE_BYTES].decode(errors="replace")
    strays = text.count("\ufffd")
    return "utf-8" if len(re.findall(r"[^\x00-\x7f]", text)) - strays > 2 * strays else None


def _code_page(data: bytes) -> str:
    """Return the code page in which the words are least surprising. A table has too little prose for a library."""
    words = dict.fromkeys(re.findall(rb"[\x40-\xff]+", data[:_SAMPLE_BYTES]))
    sample = b" ".join([word for word in words if not word.isascii()][:_SAMPLE_WORDS])
    fitting = (name for name in (*_ALPHABETS, *_COMMON_PAIRS) if _decodes(data, name))
    return min(fitting, key=lambda name: _surprise(sample.decode(name, "replace"), name) + _RARITY.get(name, 2))


def _surprise(text: str, encoding: str) -> float:
    """Return about how unlikely a text is in the languages of a code page, as minus the logarithm of its chance."""
    counts = Counter(re.findall(r"[^\0-\x7f]", text)).items()
    if encoding in _COMMON_PAIRS:
        return sum(count * _surprise_of_pair(character, encoding) for character, count in counts)
    fits = (sum(count * _surprise_of_letter(letter, own) for letter, count in counts) for own in _ALPHABETS[encoding])
    return min(fits) + 5 * len(_GARBLED.findall(text))


def _surprise_of_letter(letter: str, alphabet: str) -> float:
    if (place := alphabet.find(letter if letter in alphabet else letter.lower())) >= 0:
        return math.log(2 * place + 6)
    # A western table often has names from several languages.
    is_western = alphabet in _WESTERN and letter.lower() in "".join(_WESTERN)
    return 3.5 if is_western or letter in _COMMON_SIGNS else 9


def _surprise_of_pair(character: str, encoding: str) -> float:
    if not re.fullmatch(_COMMON_PAIRS[encoding], character.encode(encoding, "replace")):
        return 12
    if "가" <= character <= "힣":
        # Most Korean syllables end in a vowel or in one of six consonants.
        return 5.4 if (ord(character) - ord("가")) % 28 in (0, 1, 4, 8, 16, 17, 21) else 9
    return 4 if "ぁ" <= character <= "ー" else 6


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
