"""Six invented offers for vans, and a cheaper one that arrives late and swaps the second and the third."""

import io

import pandas as pd

from core import Analysis, Settings, read_matrix

_HEADER = "Supplier,Price (EUR),Delivery time (days),ISO certified,Customer rating,Warranty (months)\n"
OFFERS = (
    f"{_HEADER}Direction,cost,cost,benefit,benefit,benefit\nWeight,100,60,30,40,25\n"
    "Alder,48200,21,1,4.4,24\nBirchwood,45900,35,0,4.1,24\nCobalt,52500,14,1,4.7,36\n"
    "Dunmore,43800,42,1,3.6,12\nElmtree,47100,28,0,4.5,36\nFairway,50900,18,1,4.0,24\n"
).encode()
LATE_OFFER = f"{_HEADER}Glenrock,42900,20,1,4.3,24\n".encode()
ANNOUNCED = ("Alder", "Elmtree", "Cobalt", "Fairway", "Birchwood", "Dunmore")


def announced():
    return Analysis(read_matrix(OFFERS).problem, Settings(variant="monotone"))


def with_late_offer():
    analysis = announced()
    return analysis.adding(pd.read_csv(io.BytesIO(LATE_OFFER), index_col=0))
