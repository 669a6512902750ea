"""The Manual page: the files of `docs/`, so that they are at hand wherever the dashboard runs."""

import re
from pathlib import Path

import streamlit as st

DOCS = Path(__file__).parents[1] / "docs"
#: A link to another page of the manual, and one to a file outside it, which the server does not offer.
TOPIC_LINK = re.compile(r"\]\(([\w-]+)\.md(#[\w-]+)?\)")
FILE_LINK = re.compile(r"!?\[([^\]]*)\]\((?!https?:|#|\?topic=)[^)\s]+\.\w+(#[\w-]+)?\)")

texts = {file.stem: file.read_text("utf-8") for file in sorted(DOCS.glob("*.md"))}
topics = sorted(texts, key=lambda topic: topic != "dashboard")
asked = st.query_params.get("topic")
topic = st.selectbox(
    "Topic",
    topics,
    topics.index(asked) if asked in topics else 0,
    format_func=lambda topic: texts[topic].partition("\n")[0].removeprefix("# "),
    width=420,
)
with st.container(width=860):
    st.markdown(FILE_LINK.sub(r"\1", TOPIC_LINK.sub(r"](?topic=\1\2)", texts[topic])))
