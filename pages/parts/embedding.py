"""What a visitor must know when the dashboard stands in a frame on another site, such as a course page."""

import streamlit as st

from pages.parts import show, state


def uploads_are_refused() -> bool:
    """Return whether the server would answer an upload with 403, for want of a cookie that the browser withholds."""
    return state.session().lacks_upload_cookie and bool(st.get_option("server.enableXsrfProtection"))


def show_way_round() -> None:
    """Say that no file can be uploaded here, and link to the same page outside the frame."""
    show.quiet("Your browser allows no upload inside another site's page. Paste the cells, or use a tab of its own.")
    if st.context.url:
        st.link_button("Open in a new tab", st.context.url, icon=":material/open_in_new:")
