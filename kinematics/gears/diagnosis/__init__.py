"""Finding out what an existing gear or gearbox is, where its play comes from, and how to coat it away."""
