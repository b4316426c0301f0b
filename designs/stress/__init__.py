"""Linear elasticity of the made parts, by finite elements. It needs the extra `fea`."""
