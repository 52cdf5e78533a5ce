"""From loadings to prices: waits, external costs, and the risk of locks."""
