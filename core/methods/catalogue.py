"""Every method, by its name. `MethodName` lists the names, and each has the file of that name here."""

from importlib import import_module
from typing import get_args

from ..model import MethodName
from .base import Method

METHODS: dict[MethodName, Method] = {
    name: import_module(f".{name.replace('-', '_')}", __package__).METHOD for name in get_args(MethodName)
}
