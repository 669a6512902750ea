"""Every method, by its name. `MethodName` lists the names, and each has the file of that name here."""

from importlib import import_module

from ..model import CHOICES
from .base import Method

METHODS: dict[str, Method] = {
    name: import_module(f".{name.replace('-', '_')}", __package__).METHOD for name in CHOICES["method"]
}
