"""Specs, sizing, motion, profiles and standard tables. Numbers only: no CAD kernel."""
