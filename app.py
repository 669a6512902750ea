"""Start the dashboard with `streamlit run app.py`.

Navigation lives in pages/_main.py. Were it here, a deep link to a cold server would skip it.
"""

from pathlib import Path

import streamlit as st

app = st.App(Path(__file__).parent / "pages" / "_main.py")
