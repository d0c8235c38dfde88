"""Paths into a record: XPath, JSONPath, columns and MARC."""
