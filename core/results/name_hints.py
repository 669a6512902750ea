"""Guesses from a criterion's name and unit: a cost, a temperature, a rating, or a term of an offer.

A guess only ever prompts a question, limits a search or orders a sentence. It never changes a ranking.
"""

import re

from ..decision import Criterion
from ..reading import label_key


def _word_set(text: str) -> frozenset[str]:
    return frozenset(map(label_key, text.split()))


def _pattern(text: str) -> re.Pattern[str]:
    """Compile a regular expression for headings that have lost their case and accents."""
    return re.compile(re.sub(r"[^\x00-\x7f]+", lambda match: label_key(match[0]), text))


_COST_WORDS = _word_set(
    "price prices pricing msrp cost costs rent fee fees fare fares charges expense expenses expenditure capex opex "
    "tco overhead investment tax taxes tuition debt apr deductible penalty penalties inflation delay delays lateness "
    "latency ping downtime outages wait waiting commute distance risk risks drawdown volatility error errors bugs "
    "defect defects defective scrap rejects failure failures fault faults complaints churn accidents crime loss losses "
    "waste emission emissions ghg nox footprint pollution noise consumption unemployment mortality toxicity weight "
    "rmse mse mae mape leadtime "
    "preis kosten miete gebühr gebühren risiko fehler verspätung verbrauch entfernung lärm gewicht emissionen "
    "lieferzeit wartezeit ausfallzeit ausfallrate "
    "prix coût coûts loyer frais retard délai risque erreur erreurs consommation bruit poids "
    "precio precios costo costos coste costes alquiler tarifa gasto gastos retraso demora riesgo errores consumo "
    "emisiones preço preços custo custos aluguel despesa despesas atraso risco erro erros dívida distância ruído peso "
    "emissões prezzo costi spese affitto ritardo rischio "
    "fiyat fiyatı maliyet maliyeti kira ücret ücreti gecikme riski hata mesafe uzaklık tüketim tüketimi ağırlık "
    "harga biaya sewa tarif ongkos keterlambatan resiko kesalahan jarak berat "
    "cena koszt koszty czynsz opłata opóźnienie ryzyko náklady nájem riziko spotřeba prijs huur pris kostnad hinta "
    "цена стоимость затраты расход расходы аренда задержка риск ошибки расстояние вес τιμή κόστος سعر السعر التكلفة"
)
#: Phrases, the ends of compounds, and words of languages that are written without spaces.
_COST_PHRASES = _pattern(
    r"\b(lead|delivery|shipping|response|travel|charging|charge|processing|repair|setup|installation|boot|cycle"
    r"|payback) ?(time|hours|days|weeks|months|period)\b|\btime to (market|deliver|repair)\b"
    r"|\b(fuel|energy|power|water) (use|usage|draw)\b|\b(interest|reject|rejection) rate\b"
    r"|\b(service|delivery|monthly|annual) charge\b|\binsurance premium\b|\bco 2\b"
    r"|\w(price|cost|preis|kosten|miete|gebuhr|gebuhren|verbrauch|risiko)\b|\bfehler|\btaxa (de )?adm"
    r"|\b(tiempo|tempo|plazo|prazo) de entrega\b|\bteslim(at)? suresi\b|\bwaktu pengiriman\b|\bсрок [дп]оставки\b"
    r"|\bchi phi\b|^gia( ban| ca| thanh)?$"
    r"|价格|單價|单价|总价|报价|房价|造价|成本|费用|运费|租金|延误|延迟|风险|误差|错误|故障|能耗|油耗|排放|污染|噪声|距离"
    r"|價格|費用|風險|価格|コスト|가격|비용"
)
#: With one of these anywhere, as in "cost savings" or "price score", higher may well be better.
_BENEFIT_WORDS = _word_set(
    "saving savings saved reduction reduced avoided efficiency effectiveness score rating points satisfaction "
    "resale selling competitiveness income profit return yield payload "
    "leistung ersparnis bewertung économie qualité ahorro calidad economia benefício qualidade reducción redução "
    "risparmio performans tasarrufu geliri puan penghematan skor nilai jual tempuh"
)
_BENEFIT_PHRASES = _pattern(
    r"\bweight loss\b|\bquality price\b|\b(distance|range) per\b|\brisk premium\b|toleranz|frei(heit)?\b"
    r"|节约|节省|降低|减少|得分|评分|效益|利润|控制|抗|无故障"
)
#: These cancel a cost word if they follow it: "risk management" is no cost, but "management fee" is one.
_NEGATING_AFTER = _word_set(
    "free adjusted tolerance resistance control management mitigation protection prevention cancelling cancellation "
    "insulation capacity advantage benefit benefits performance value quality credit credits incentives discount "
    "waiver recycled recycling recovery correction handling detection coverage growth transparency accuracy "
    "stability awareness appetite resolved range"
)
#: These cancel a cost word if they come just before it, as in "signal to noise".
_NEGATING_BEFORE = _word_set("no zero low without between to per sans sin sem ohne senza tanpa")
#: What follows one of these only qualifies the heading, as in "cost per unit of capacity".
_QUALIFIER = re.compile(r"[(\[,]|\b(per|of|with|for)\b")
#: A time, by a word or by a unit of a second or less. A unit after a slash, as in "MB/s", is a speed.
_TIME = re.compile(r"\b(time|duration|dauer|laufzeit)\b|耗时|[(\[]\s*([mµμnu]?s|secs?|seconds)\s*[)\]]|\b[mµμ]s$")
#: With one of these a time is how long something lasts, or no span of time at all, so that longer may be better.
_LASTING_WORDS = _word_set(
    "battery life talk standby flight flying play playback playing listening up on full part real free leisure "
    "spare hold endurance warranty failure failures survival retention backup operating burn session watch dwell "
    "first one lasting akku"
)
#: The size of a program or its data. That of a screen, a room or a disk is no cost.
_DATA_SIZE = re.compile(r"\b(file|model|index|binary|bundle|download|install|app|code|package) ?size\b")
_TEMPERATURE = re.compile(
    r"°\s?[cf]\b|℃|℉|\b(temp|temp[eé]rat\w+|celsius|fahrenheit|suhu|sıcaklık)\b|温度|气温|температур"
)
_RATING = re.compile(r"\b(ratings?|scores?|stars?|reviews?|satisfaction|grade|gpa)\b|(/|\b[01] ?[-–] ?|\bof )(5|10)\b")
#: What a seller can change with a stroke of the pen: a sum of money, or failing that another term of the offer.
_MONEY_WORDS = _word_set(
    "price prices pricing msrp cost costs rent fee fees fare fares charges quote bid premium salary tuition capex tco "
    "preis kosten miete gebühr gebühren prix coût coûts loyer frais precio precios costo costos coste costes alquiler "
    "tarifa preço preços custo custos aluguel prezzo costi affitto fiyat fiyatı maliyet kira ücret harga biaya sewa "
    "tarif cena koszt koszty czynsz nájem prijs huur pris kostnad hinta цена стоимость аренда τιμή κόστος سعر السعر"
)
_MONEY_PHRASES = _pattern(r"\w(price|preis|kosten|miete)\b|价格|單價|单价|总价|报价|费用|租金|價格|価格|가격")
_CURRENCY = re.compile(r"[$€£¥₹]|\b(USD|EUR|GBP|CHF)\b")
_TERMS = _pattern(
    r"\b(warranty|guarantee|discount|deposit|delivery|lead ?time|payment|notice period|garantie|garantia|garanzia"
    r"|rabatt|lieferzeit|livraison|entrega)\b"
)


def suggests_cost(criterion: Criterion) -> bool:
    """Return whether a criterion's heading, with the unit of its cells, looks like a cost's."""
    return looks_like_cost(f"{criterion.name} ({criterion.unit})" if criterion.unit else criterion.name)


def looks_like_cost(heading: str) -> bool:
    """Return whether a heading names a cost, a time taken or a size of data, and no other word cancels that."""
    # Split camelCase and snake_case into words. The cut bounds the work on an absurdly long heading.
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200]).replace("₂", "2").replace("_", " ")
    words = _heading_words(text)
    line = " ".join(words)
    if "risk score" in line:
        # Unlike a "price score", this rises with the cost.
        return True
    if _BENEFIT_WORDS.intersection(words) or _BENEFIT_PHRASES.search(line):
        return False
    cost_positions = [position for position, word in enumerate(words) if word in _COST_WORDS]
    cost_positions += (line.count(" ", 0, match.start()) for match in _COST_PHRASES.finditer(line))
    if not cost_positions:
        is_time_taken = bool(_TIME.search(text.lower())) and _LASTING_WORDS.isdisjoint(words)
        return is_time_taken or bool(_DATA_SIZE.search(line))
    first = min(cost_positions)
    main_words = _heading_words(_QUALIFIER.split(text, maxsplit=1)[0])
    negated_before = first > 0 and words[first - 1] in _NEGATING_BEFORE
    negated_after = not _NEGATING_AFTER.isdisjoint(main_words[first + 1 :])
    return not negated_before and not negated_after


def negotiability(criterion: Criterion) -> int:
    """Return how readily a value could be negotiated: 2 for a price, 1 for another term of an offer, and else 0."""
    heading = f"{criterion.name[:200]} {criterion.unit}"
    words = _heading_words(heading)
    line = " ".join(words)
    if looks_like_rating(heading):
        return 0
    is_money = not _MONEY_WORDS.isdisjoint(words) or _MONEY_PHRASES.search(line) or _CURRENCY.search(heading)
    if is_money and criterion.direction == "cost":
        return 2
    return 1 if _TERMS.search(line) else 0


def _heading_words(text: str) -> list[str]:
    """Return the runs of letters and of digits, without case and accents."""
    return [label_key(word) for word in re.findall(r"[^\W\d_]+|\d+", text)]


def looks_like_temperature(heading: str) -> bool:
    return bool(_TEMPERATURE.search(heading.lower().replace("_", " ")))


def looks_like_rating(heading: str) -> bool:
    return bool(_RATING.search(heading.lower().replace("_", " ")))
