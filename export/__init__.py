"""Writers. They know Mechanism and Report, and no particular kind."""
