"""The set-ups of docs/hosting.md."""

import re
import subprocess

import pytest
from playwright.sync_api import expect

from tests.browser.driver import HOST_NAME, await_port, free_port, serving
from tests.browser.store import FLATS, with_flats
from tests.support import ROOT


def in_a_frame(user, outer, inner):
    """Show the Matrix page of the address `inner` in a frame, in a page of `outer`, and return the frame."""
    user.page.goto(f"{outer}/_stcore/health")
    user.page.set_content(f'<iframe src="{inner}/matrix" width="1200" height="700"></iframe>')
    frame = user.page.frame_locator("iframe")
    expect(frame.locator("h1")).to_be_visible()
    return frame


def test_in_another_sites_frame_an_upload_is_not_offered_and_a_paste_is_kept(visit, server):
    address = server.replace("127.0.0.1", HOST_NAME)
    user = visit("matrix", address)
    frame = in_a_frame(user, server, address)
    expect(frame.get_by_text("allows no upload inside another site's page")).to_be_visible()
    expect(frame.locator("input[type=file]")).to_have_count(0)
    expect(frame.get_by_role("link", name="Open in a new tab")).to_have_attribute("href", f"{address}/matrix")
    frame.get_by_text("Paste", exact=True).click()
    frame.get_by_role("textbox", name="Cells copied").fill(FLATS.decode())
    frame.get_by_role("button", name="Read the table").click()
    expect(frame.locator(".sr-saved")).to_have_text("Saved")
    expect(in_a_frame(user, server, address).locator("h1")).to_have_text("3 alternatives on 2 criteria.")


@pytest.mark.ci
def test_under_a_sub_path_behind_the_manuals_proxy_and_in_a_frame(visit, server, tmp_path):
    manual = (ROOT / "docs" / "hosting.md").read_text("utf-8")
    (location,) = re.findall(r"```nginx\n(.*?)```", manual, re.S)
    variables = dict(re.findall(r"^export (STREAMLIT_\w+)=(\S+)$", manual, re.M))
    assert len(variables) == 3
    key, certificate, port = tmp_path / "key.pem", tmp_path / "certificate.pem", free_port()
    request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", f"/CN={HOST_NAME}"]
    subprocess.run(["openssl", *request, "-keyout", key, "-out", certificate], check=True, capture_output=True)

    with serving(**variables) as behind:
        folders = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
        (tmp_path / "nginx.conf").write_text(
            f"""daemon off; master_process off; pid nginx.pid; events {{}}
            http {{ access_log off; {folders} server {{
                listen 127.0.0.1:{port} ssl; ssl_certificate {certificate}; ssl_certificate_key {key};
                {location.replace("http://127.0.0.1:8501", behind)}
            }} }}""",
            encoding="utf-8",
        )
        with subprocess.Popen(["/usr/sbin/nginx", "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"]) as nginx:
            try:
                await_port(port, nginx)
                address = f"https://{HOST_NAME}:{port}/steadyrank"
                user = with_flats(visit("matrix", address, ignore_https_errors=True))
                user.go("Download")
                user.reload()
                assert user.download("The matrix").decode("utf-8-sig").splitlines()[-1] == "Hut,500,41"
                user.go("Classroom")
                user.click("Link for students")
                expect(user.page.get_by_text(f"{address}/classroom")).to_be_visible()

                frame = in_a_frame(user, server, address)
                # Over a megabyte, which is all that nginx takes unless it is told otherwise.
                rows = FLATS + b"\n" * 1_100_000
                frame.locator("input[type=file]").set_input_files({"name": "a.csv", "mimeType": "", "buffer": rows})
                expect(frame.get_by_text("How “a.csv” was read")).to_be_visible()
                expect(frame.locator(".sr-saved")).to_have_text("Saved")
            finally:
                nginx.terminate()
