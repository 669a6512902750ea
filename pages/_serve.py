"""The server's process: `_serve.py browser|quiet` and then the arguments of `streamlit run`.

Under `st.App`, Streamlit opens no browser. Only this process knows which port was free, so it is opened from here.
"""

import sys
import time
import webbrowser
from threading import Thread

import streamlit as st
from streamlit import runtime
from streamlit.web import cli


def open_browser() -> None:
    """Wait until the server listens, and then open its address in the user's browser."""
    # The runtime is made once the port is ours and listening.
    while not runtime.exists():
        time.sleep(0.05)
    address = st.get_option("server.address")
    if address in (None, "0.0.0.0", "::"):
        # A browser keeps its work by address, so serving a class must not change the lecturer's own.
        host = "127.0.0.1"
    elif ":" in address:
        host = f"[{address}]"
    else:
        host = address
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    webbrowser.open(
        f"{scheme}://{host}:{st.get_option('server.port')}/{st.get_option('server.baseUrlPath').strip('/')}"
    )


def serve(opening: str, *arguments: str) -> None:
    """Run the server until it is stopped. `opening` is `browser` to open the dashboard, and `quiet` not to."""
    if opening == "browser":
        Thread(target=open_browser, daemon=True).start()
    try:
        cli.main(["run", *arguments, "--server.headless=true"], prog_name="streamlit")
    except OSError as error:
        where = f"{st.get_option('server.address')}, port {st.get_option('server.port')}"
        print(f"steadyrank: Cannot serve at {where}: {str(error.strerror).lower()}.", file=sys.stderr)
        raise SystemExit(2) from None


if __name__ == "__main__":
    serve(*sys.argv[1:])
