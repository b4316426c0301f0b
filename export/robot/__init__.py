"""Robot descriptions for simulators. They are written from a mechanism's joints, and need no simulator."""
