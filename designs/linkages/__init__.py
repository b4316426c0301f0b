"""Working models of linkages."""
