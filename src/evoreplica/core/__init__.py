"""What every algorithm and problem shares: compilation, random streams, evaluation."""
