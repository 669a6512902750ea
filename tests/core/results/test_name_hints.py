"""Which headings are asked about as costs."""

import pytest

from core.results.name_hints import looks_like_cost

COSTS = (
    "PRICE_USD|totalprice|Price with no VAT|Cost (low estimate)|Cost (€/kWh capacity)|Cost of control|Management fee"
    "|Value at risk|Risk score|Price after tax|Cost per mile|Service charge|Interest rate|Energy use|Carbon footprint"
    "|Delivery (weeks)|Shipping time|Initial investment|Max drawdown|Wartezeit|Ausfallrisiko|Tiempo de entrega"
    "|Prazo de entrega|Teslim süresi|Срок поставки|Kostnad|Chi phí|価格|コスト|가격|Τιμή"
    "|Build time (s)|TrainTime|Lookup (ms)|query_ms|Duration|Index size (MB)|model_size"
)
FALSE_FRIENDS = (
    "Risk-free|Price performance|Parent|Risk management|Weight capacity|Payload weight|Weight loss|Time to failure"
    "|Signal-to-noise ratio|Power to weight|Distance per charge|Rent income|Profit after tax|Tax credit|Quality/price"
    "|Price/quality|Price discount|Error correction|Waste recycled|Days without accidents|Zero defects|Fehlertoleranz"
    "|Preis-Leistung|Rapport qualité-prix|Sans frais|Relación calidad-precio|Custo-benefício|Fiyat/performans"
    "|Penghematan biaya|Jarak tempuh|Đánh giá"
    "|Talk time (h)|On-time delivery|Battery run time|Time saved|Read (MB/s)|Screen size|Disk size (GB)|Uptime"
)


@pytest.mark.parametrize("heading", COSTS.split("|"))
def test_a_cost_is_asked_about(heading):
    assert looks_like_cost(heading)


@pytest.mark.parametrize("heading", FALSE_FRIENDS.split("|"))
def test_a_false_friend_is_not(heading):
    assert not looks_like_cost(heading)
