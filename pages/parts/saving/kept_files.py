"""The uploaded files of an analysis as one text, which the browser keeps so that their reading can be corrected later.

The text holds each file with the corrections to its reading. The names of its fields must not change.
"""

import json
from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import fields, replace
from hashlib import sha256
from typing import Any, get_type_hints

from core import SteadyrankError, read_candidates
from core.decision import Decision, ValueRange, saved_document
from core.model import quoted
from core.reading import NamedFile, ReadOptions, Upload, arrivals_of, read_decision, survey_of
from pages.parts.work import Work

#: A file is read again at every reload, which a larger one would make slow.
MAX_FILE_BYTES = 10 * 2**20
#: The options that may name a file on the computer that reads them.
_PATH_OPTIONS = {name for name, hint in get_type_hints(ReadOptions).items() if "PathLike" in str(hint)}


def uploads_to_keep(work: Work) -> dict[str, Upload]:
    """Return, by slot, the last upload that could be read, unless it is too large."""
    readable = {slot: work.last_read(slot) for slot in work.uploads}
    return {slot: upload for slot, upload in readable.items() if upload and _size(upload) <= MAX_FILE_BYTES}


def files_text(uploads: Mapping[str, Upload]) -> str:
    """Return the text from which `restored_uploads` makes these uploads again."""
    defaults = ReadOptions()
    document = {}
    for slot, upload in uploads.items():
        options = {field.name: getattr(upload.options, field.name) for field in fields(ReadOptions)}
        document[slot] = {
            "file": _to_json(NamedFile(upload.name, upload.data)),
            "options": {name: _to_json(value) for name, value in options.items() if value != getattr(defaults, name)},
            "digest": _digest(upload.read) if upload.read and slot == "matrix" else None,
        }
    return json.dumps(document)


def restored_uploads(text: bytes, work: Work) -> dict[str, Upload]:
    """Read the files of a restored `work` again, and return them by slot.

    Raises:
        SteadyrankError: if the matrix's file no longer gives what it gave. The user's edits are what differs from
            that reading, so they could not be carried over to a corrected one.
    """
    document, uploads = json.loads(text), {}
    if kept := document.get("matrix"):
        upload = _unread_upload(kept)
        read, survey = read_decision(upload.data, upload.options, upload.name)
        if _digest(read) != kept["digest"]:
            raise SteadyrankError(f"This release reads {quoted(upload.name)} in another way.")
        uploads["matrix"] = replace(upload, survey=survey, read=read)
    if (kept := document.get("candidates")) and work.analysis:
        upload = _unread_upload(kept)
        try:
            reading = read_candidates(upload.data, work.analysis.problem, upload.options)
        except SteadyrankError:
            # The criteria have been edited since, and the file no longer fits them. Its candidates stay.
            return uploads
        uploads["candidates"] = replace(upload, survey=survey_of(reading), read=arrivals_of(reading))
    return uploads


def _size(upload: Upload) -> int:
    further = (file for name in _PATH_OPTIONS for file in _files_in(getattr(upload.options, name)))
    return len(upload.data) + sum(len(file.data) for file in further if isinstance(file, NamedFile))


def _files_in(option: Any) -> tuple[object, ...]:
    """Return the files that an option gives, whether it takes one or several."""
    if option is None:
        return ()
    return option if type(option) is tuple else (option,)


def _unread_upload(kept: dict[str, Any]) -> Upload:
    file = _from_json(kept["file"])
    options = ReadOptions(**{name: _from_json(data) for name, data in kept["options"].items()})
    further = (one for name in _PATH_OPTIONS for one in _files_in(getattr(options, name)))
    # The text comes from a browser, which must never make the server open a file of its own.
    if not all(isinstance(one, NamedFile) for one in (file, *further)):
        raise SteadyrankError("The file that was kept with it is damaged.")
    return Upload(file.name, file.data, options)


def _digest(read: Decision) -> str:
    """Return a digest of a reading's criteria, rows and cells. The words of its notices may change freely."""
    stated = saved_document(replace(read, notices=()), None)["stated"]
    return sha256(json.dumps(stated, sort_keys=True).encode()).hexdigest()


def _to_json(value: Any) -> Any:
    """Return an option's value as JSON, in which an object's only key says what it stands for."""
    if isinstance(value, NamedFile):
        return {"file": [value.name, b64encode(value.data).decode()]}
    if isinstance(value, ValueRange):
        return {"range": list(value)}
    if isinstance(value, Mapping):
        return {"mapping": {key: _to_json(item) for key, item in value.items()}}
    return [_to_json(item) for item in value] if isinstance(value, tuple | list) else value


def _from_json(data: Any) -> Any:
    match data:
        case {"file": [str(name), str(content)]}:
            return NamedFile(name, b64decode(content))
        case {"range": ends}:
            return ValueRange(*ends)
        case {"mapping": items}:
            return {key: _from_json(item) for key, item in items.items()}
        case list():
            return tuple(map(_from_json, data))
    return data
