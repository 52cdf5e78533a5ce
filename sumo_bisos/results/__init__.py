"""The output folder and expectation files: their content, their versions, and when they are stale."""
