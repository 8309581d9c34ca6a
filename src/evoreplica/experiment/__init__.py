"""What every experiment shares: cells, designs, running one, and stored results."""
