"""Saying each thing once: laws, symbols, numbers and checks."""
