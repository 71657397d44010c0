"""The toy's one printed result."""
