"""What a criterion's heading suggests. It is only ever the ground for a question."""

import re

from ..reading.vocabulary import key


def _words(text: str) -> frozenset[str]:
    return frozenset(map(key, text.split()))


_COSTS = _words(
    "price prices pricing cost costs rent fee fees fare fares expense expenses expenditure capex opex tco tax taxes "
    "tuition debt delay delays lateness latency downtime wait waiting commute distance risk risks error errors "
    "defect defects failure failures fault faults complaints accidents crime loss losses waste emission emissions "
    "pollution noise consumption volatility unemployment mortality toxicity weight rmse mse mae mape leadtime "
    "preis kosten miete gebühr gebühren risiko fehler verspätung verbrauch entfernung lärm gewicht lieferzeit "
    "prix coût coûts loyer frais retard délai risque erreur erreurs consommation bruit poids "
    "precio precios costo costos coste costes alquiler tarifa gasto gastos retraso demora riesgo errores consumo "
    "preço preços custo custos aluguel despesa despesas atraso risco erro erros dívida distância ruído peso "
    "prezzo costi affitto ritardo rischio fiyat fiyatı maliyet maliyeti kira ücret ücreti gecikme riski hata mesafe "
    "uzaklık tüketim tüketimi ağırlık harga biaya sewa tarif ongkos keterlambatan resiko kesalahan jarak berat "
    "cena koszt koszty czynsz opłata opóźnienie ryzyko náklady nájem riziko prijs huur "
    "цена стоимость затраты расход расходы аренда задержка риск ошибки расстояние"
)
#: Phrases, the ends of German compounds, and words of languages that are written without spaces.
_COST_PARTS = re.compile(
    r"\b(lead|delivery|response|travel|charging|charge|processing|repair|setup|cycle|payback) ?(time|days|period)\b"
    r"|\w(preis|kosten|miete|gebuhr|gebuhren|verbrauch)\b|\bfehler|\btaxa (de )?adm|\bco 2\b"
    r"|价格|单价|总价|报价|房价|造价|成本|费用|运费|租金|延误|延迟|风险|误差|错误|故障|能耗|油耗|排放|污染|噪声|距离"
)
#: With one of these, as in "cost savings" or "price score", higher may well be better.
_TURNS = _words(
    "saving savings saved reduction reduced avoided efficiency effectiveness score rating points satisfaction free "
    "adjusted tolerance resistance control management mitigation protection cancelling cancellation insulation "
    "capacity resale selling competitiveness advantage benefit performance value between low no "
    "leistung ersparnis bewertung économie ahorro economia puan skor nilai jual"
)
_TURNING_PARTS = re.compile("节约|节省|降低|减少|得分|评分|效益|利润|控制|抗")
_TEMPERATURE = re.compile(
    r"°\s?[cf]\b|℃|℉|\b(temp|temp[eé]rat\w+|celsius|fahrenheit|suhu|sıcaklık)\b|温度|气温|температур"
)


def looks_like_cost(heading: str) -> bool:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200])
    words = [key(word) for word in re.findall(r"[^\W\d_]+|\d+", spaced.replace("₂", "2"))]
    line = " ".join(words)
    if _TURNS.intersection(words) or _TURNING_PARTS.search(line):
        return False
    return bool(_COSTS.intersection(words) or _COST_PARTS.search(line))


def looks_like_temperature(heading: str) -> bool:
    return bool(_TEMPERATURE.search(heading.lower().replace("_", " ")))
