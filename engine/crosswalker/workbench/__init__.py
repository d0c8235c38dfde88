"""The workbench: a page in the browser for writing a mapping beside its samples."""
