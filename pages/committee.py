"""Several people's scores and weights."""

from core.model import counted
from pages.parts import frame, show, state

frame.open_page()
show.lead(f"{counted(len(state.decision().people), 'person', 'people')} in the committee.", context=frame.context())
