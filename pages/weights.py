"""What matters to the user: their weights, and the ranking that follows."""

from pages.parts import frame, grids, show

frame.open_page()
show.lead("Say how much each criterion matters.", context=frame.context())
grids.criteria_grid()
