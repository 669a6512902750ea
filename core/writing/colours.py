"""The colours of every chart. Colour-blind readers can tell them apart, on light and dark backgrounds."""

#: Means "reversed", and nothing else.
REVERSED = "#D55E00"
MAIN = "#2B7BBA"
NEWCOMER = "#009E73"
QUIET = "#8A939D"
