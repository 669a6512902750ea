"""The readings of a file that is in doubt, as small previews to pick from."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core.model import upper_first
from core.reading import Upload
from pages.parts import show, state


def show_offers(slot: str, upload: Upload, read: Callable[[Upload], None]) -> None:
    """Draw a card for each reading that gives a matrix, with the button that takes it."""

    def take(number: int) -> None:
        read(upload.corrected(reading=number))

    survey = upload.survey
    with st.container(horizontal=True, key=f"{slot}-offers"):
        for number, offer in enumerate(survey.offers, start=1):
            if not offer.works:
                continue
            is_taken = number == survey.chosen
            with st.container(border=True, gap="xsmall", key=f"offer-{'taken' if is_taken else number}-{slot}"):
                st.button(
                    "This is how it is read" if is_taken else "Read it this way",
                    icon=":material/check:" if is_taken else None,
                    disabled=is_taken,
                    key=f"{slot}-reading-{number}",
                    on_click=state.guarded(partial(take, number), slot),
                )
                show.quiet(f"{upper_first(offer.summary)}.")
                show.preview(offer.preview)
    if any(offer.works for offer in survey.offers):
        show.quiet("If none is right, point at the rows and columns under “Correct the reading”.")
