"""What each JSON document holds, as records: one file to a subject.

A writer builds a record, and `as_document` makes the dictionary. The JSON Schemas are generated from the same
records, with their docstrings. A result that is written just as it stands needs no record: see `result_document`.

A key that is added to a released document needs a default, so that older files stay valid.
"""

from buildorder.formats.documents.keys import as_document, result_document

__all__ = ["as_document", "result_document"]
