"""The colours of every chart. They are told apart by colour-blind readers, on light and dark alike."""

#: Means "reversed", and nothing else.
REVERSED = "#D55E00"
MAIN = "#2B7BBA"
NEWCOMER = "#009E73"
QUIET = "#8A939D"
