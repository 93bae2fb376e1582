"""Making and checking data directories."""
