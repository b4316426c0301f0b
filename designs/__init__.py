"""Solids and assemblies from a sizing, and the checks that measure them."""
