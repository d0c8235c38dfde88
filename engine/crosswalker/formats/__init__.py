"""From bytes to records: XML, JSON, tables and MARC."""
