"""Rows that come from outside the study: pasted text and chosen files."""
