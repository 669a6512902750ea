"""The first request to a new server may be for any page. These speak the browser's protocol, without a browser."""

import re

import pytest
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from tests.browser.driver import serving


@pytest.mark.parametrize(
    ("page", "words"),
    [
        ("", "ranks first of 10"),
        ("ranking", "ranks first of 10"),
        ("matrix", "10 alternatives on 15 criteria"),
        ("before-after", "adding 2 candidates reverses"),
        ("download", "Hand the results on"),
        ("stress-test", "Newcomers can overturn"),
        ("simulation", "Adding alternatives reversed"),
    ],
)
def test_a_deep_link_to_a_cold_server(page, words):
    titles = set()
    with serving() as address, connect(f"{address.replace('http', 'ws')}/_stcore/stream", proxy=None) as socket:
        request = BackMsg(rerun_script={"page_name": page}).SerializeToString()
        socket.send(request)
        while True:
            message = ForwardMsg.FromString(socket.recv(timeout=120))
            assert not message.HasField("page_not_found")
            assert not message.delta.new_element.HasField("exception")
            titles.update(page.page_name for page in message.navigation.app_pages)
            if headline := re.search("<h1.*</h1>", message.delta.new_element.html.body):
                break
            if message.HasField("script_finished"):
                # A page that waits for its work is run again, as a browser would have it.
                socket.send(request)
    assert words in headline[0]
    assert "Before and after" in titles
