"""Layouts that an agency or a program fixes, each turned into a table."""
