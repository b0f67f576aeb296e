"""Tables that users write: CSV, workbooks, and the times in their cells."""
