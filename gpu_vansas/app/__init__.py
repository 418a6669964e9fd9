"""The planner's page and its local server. It calls only the public API, and so holds no planning logic."""
