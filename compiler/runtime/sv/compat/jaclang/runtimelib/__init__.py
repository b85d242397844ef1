"""Helpers that existing Jac code imports by name."""
