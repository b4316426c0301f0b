"""Solids of bought parts, and the bores and hubs that all wheels share."""
