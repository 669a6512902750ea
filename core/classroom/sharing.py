"""Whether a link to the classroom can work on a student's computer."""

from ipaddress import ip_address
from urllib.parse import urlsplit


def link_warning(url: str, served_at: str | None) -> str:
    """Return why students cannot open `url` and what to do about it, or an empty string if they can.

    `served_at` is the address that the server listens on.
    """
    host = urlsplit(url).hostname or ""
    if not _is_this_computer(host, or_unspecified=True):
        return ""
    remedy = "open this page by your computer's name or network address, and copy the link from there."
    if served_at and _is_this_computer(served_at):
        remedy = f"start Steadyrank with “steadyrank dashboard --address 0.0.0.0”. Then {remedy}"
    return (
        f"Students cannot open this link, unless they run Steadyrank themselves: {host} means their own computer. "
        f"To serve a class, {remedy}"
    )


def _is_this_computer(host: str, *, or_unspecified: bool = False) -> bool:
    """Return whether `host` is a loopback name or address. `or_unspecified` counts 0.0.0.0 and :: too."""
    try:
        address = ip_address(host)
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return address.is_loopback or (or_unspecified and address.is_unspecified)
